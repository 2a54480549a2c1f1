import { equallyWeighted } from '../../numerics/points';
import { PARTICLES_FOR_ADAPTATION } from '../../sampler/adaptation';
import type { Engine, Problem, WorkOptions } from '../../sampler/engine';
import { drawReference, toPositions } from '../../sampler/reference';
import type { Observer } from '../../sampler/run-types';
import { plannedLambda } from '../../sampler/schedules';
import type { Scene } from '../../scene/schema';
import { anneal } from './anneal';
import { deltaRules } from './delta-rules';
import { annealWarnings, checkHealth, stepCapReached } from './diagnosis';
import type { Aim } from './pacing';
import type { Path } from './path';
import { WEIGHTINGS } from './weightings';

/** Anneals from the scene's own Gaussian, by its own schedules, within `budget` evaluations. */
export async function annealFromGaussian(
  engine: Engine,
  problem: Problem,
  scene: Scene,
  options: WorkOptions,
  observer: Observer,
  budget = Infinity,
) {
  const { reference, target, tally } = problem;
  const { anneal: settings, particles: count } = scene;
  const { weighting, moves, resampling: scheme } = settings;
  const start = equallyWeighted(drawReference(reference, count, problem.seed, 0));
  const particles = await engine.createParticles(problem, start, options);
  const isAdaptive = settings.lambda.shape === 'adaptive';
  const weights = isAdaptive ? Math.min(count, PARTICLES_FOR_ADAPTATION) : 0;
  const lambdaAfter = ({ step }: Aim) => plannedLambda(problem, settings, step + 1)!;
  const deltaFor = deltaRules(problem, settings);
  let escaped = 0;

  const path: Path = {
    particles,
    count,
    logOffset: target.logOffset,
    schedule: {
      plan: isAdaptive ? undefined : { steps: settings.steps, lambdaAfter },
      conditionalEss: settings.lambda.conditionalEss,
      hold: settings.lambda.hold,
      mostSteps: isAdaptive ? settings.maxSteps : Infinity,
      capError: stepCapReached,
      isSpent: () => tally.evaluations + particles.uncounted() + 2 * moves * count > budget,
    },
    toPositions: (coordinates) => toPositions(reference, coordinates),
    stepTo(aim) {
      const step = WEIGHTINGS[weighting](particles, { moves, isLast: aim.isLast });
      const delta = deltaFor(aim);
      return {
        ...step,
        async move(firstDraw) {
          await particles.setKernel(settings, delta);
          await step.move(firstDraw);
        },
        delta: ({ deltas }) => (typeof delta === 'number' ? delta : deltas[0]),
      };
    },
    wanted: () => ({ points: 0, weights }),
    resampling: () =>
      scheme === 'off' ? undefined : { scheme, leastEss: settings.essThreshold * count },
    inspect(pace, reading, step) {
      if (step?.weigh) tally.pairs += count * count;
      checkHealth(problem, scene, pace, reading);
      escaped = Math.max(escaped, reading.escaped);
    },
  };
  const annealed = await anneal(path, observer);
  const warnings = annealWarnings(problem, scene, annealed.steps, { ess: annealed.ess, escaped });
  return { ...annealed, warnings };
}
