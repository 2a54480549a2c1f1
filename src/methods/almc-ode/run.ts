import { normalisedWeights, type WeightedPoints } from '../../numerics/points';
import { dot } from '../../numerics/sums';
import type { Engine, WorkOptions } from '../../sampler/engine';
import { InputError } from '../../scene/errors';
import type { Outcome, RunContext } from '../method';
import { budgetWarnings } from './budget-warnings';
import { prepareByHand, spaceFor } from './by-hand';
import { prepareBySurvey } from './by-survey';
import { flow } from './flow';
import type { FlowSpace } from './flow-space';

export async function almcOde(context: RunContext): Promise<Outcome> {
  const { problem, scene, observer, given } = context;
  const count = given?.count ?? scene.particles;
  const workOn = (engine: Engine): WorkOptions => {
    const hasTree = problem.target.dimension === 2 && count >= engine.treeFrom;
    const kernels = scene.kernels !== 'auto' ? scene.kernels : hasTree ? 'tree' : 'dense';
    return { kernels, signal: observer.signal };
  };
  async function flowOnto(particles: WeightedPoints, space: FlowSpace, engine: Engine) {
    observer.onParticles?.(particles);
    const work = workOn(engine);
    const sums = scene.flow.steps * (scene.flow.integrator === 'heun' ? 2 : 1);
    problem.tally.pairs += sums * count * scene.samples;
    return {
      ...(await flow(engine, space, scene, work, observer)),
      particles,
      kernels: work.kernels,
    };
  }

  if (given) {
    const { engine } = context;
    const { particles, ess } = adopt(given);
    return {
      ...(await flowOnto(particles, spaceFor(context, engine, particles, workOn(engine)), engine)),
      ess,
    };
  }
  const budget = scene.rules.budget || Infinity;
  const { engine, annealed, space, conclude } =
    scene.reference.kind === 'fitted'
      ? await prepareBySurvey(context, budget)
      : await prepareByHand(context, workOn, budget);
  const { particles, logZ, logZStandardError, ess, acceptance, steps } = annealed;
  const flowed = await flowOnto(particles, space, engine);
  const { warnings, ...conclusions } = await conclude();
  return {
    ...flowed,
    ...conclusions,
    logZ,
    logZStandardError,
    ess,
    acceptance,
    schedule: { lambda: steps.map((at) => at.lambda), delta: steps.map((at) => at.delta) },
    warnings: [...budgetWarnings(scene, problem.tally.evaluations, steps), ...warnings],
  };
}

/** Checks particles that come from outside, and gives them a mean weight of 1. */
function adopt(given: WeightedPoints) {
  if (!given.positions.every((value) => Math.abs(value) < 1e12)) {
    throw new InputError('Every coordinate must be a number between −1e12 and 1e12.');
  }
  const weights = normalisedWeights(given.logWeights);
  const squares = dot(weights, weights);
  if (squares === 0)
    throw new InputError('No point has any weight, so there is nothing to flow to.');
  const logWeights = weights.map((weight) => Math.log(weight * given.count));
  return { particles: { ...given, logWeights }, ess: 1 / squares };
}
