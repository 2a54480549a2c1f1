import { normalisedWeights, type WeightedPoints } from '../numerics/points';
import { InputError } from '../scene/errors';
import type { Scene } from '../scene/schema';
import { createTarget } from '../targets/create-target';
import { anneal } from './anneal';
import type { Engine, Problem, WorkOptions } from './engine';
import { flow } from './flow';
import { hmc } from './hmc';
import { mcOde } from './mc-ode';
import { createReference } from './reference';
import type { KernelMethod, Observer, RunResult } from './run-types';
import { checkNormalisable, edgeWarnings } from './tails';

export interface SampleOptions extends Observer {
  /** Points that drive the flow in place of annealed particles. */
  particles?: WeightedPoints;
}

export function createProblem(scene: Scene): Problem {
  return {
    target: createTarget(scene.target),
    reference: createReference(scene),
    seed: scene.seed,
  };
}

/** Runs a valid scene on an engine. */
export async function sample(
  engine: Engine,
  scene: Scene,
  options: SampleOptions = {},
): Promise<RunResult> {
  const started = performance.now();
  options.signal?.throwIfAborted();
  const problem = createProblem(scene);
  checkNormalisable(problem, scene);
  const outcome = await METHODS[options.particles ? 'almc-ode' : scene.method](
    engine,
    problem,
    scene,
    options,
  );
  return {
    scene,
    engine: engine.kind,
    particles: null,
    logZ: null,
    ess: null,
    schedule: { lambda: [], delta: [] },
    acceptance: null,
    distinctParticles: null,
    kernels: null,
    warnings: [],
    ...outcome,
    seconds: (performance.now() - started) / 1000,
  };
}

type Outcome = Partial<RunResult> & Pick<RunResult, 'samples' | 'evaluations'>;
type Method = (
  engine: Engine,
  problem: Problem,
  scene: Scene,
  options: SampleOptions,
) => Promise<Outcome>;

const METHODS: Record<Scene['method'], Method> = {
  'almc-ode': almcOde,
  'mc-ode': (engine, problem, scene, options) =>
    mcOde(engine, problem, scene, { kernels: 'dense', signal: options.signal }, options),
  hmc: (_engine, problem, scene, options) => hmc(problem.target, scene, options),
};

async function almcOde(
  engine: Engine,
  problem: Problem,
  scene: Scene,
  options: SampleOptions,
): Promise<Outcome> {
  const kernels = chooseKernels(engine, scene, options.particles?.count ?? scene.particles);
  const work: WorkOptions = { kernels, signal: options.signal };
  const first = options.particles
    ? adopt(options.particles, scene)
    : await anneal(engine, problem, scene, work, options);
  options.onParticles?.(first.particles);
  const second = await flow(engine, problem, scene, first.particles, work, options);
  return {
    ...first,
    ...second,
    kernels,
    evaluations: first.evaluations + second.evaluations,
    warnings: [
      ...first.warnings,
      ...(options.particles ? [] : edgeWarnings(problem, scene, first.particles)),
    ],
  };
}

function chooseKernels(engine: Engine, scene: Scene, particles: number): KernelMethod {
  if (scene.kernels !== 'auto') return scene.kernels;
  return scene.target.dimension === 2 && particles >= engine.treeFrom ? 'tree' : 'dense';
}

/** Checks particles that come from outside, and gives them the form of an anneal's result. */
function adopt(given: WeightedPoints, { target }: Scene) {
  if (given.dimension !== target.dimension) {
    throw new InputError(
      `The points have ${given.dimension} coordinates, but the target has ${target.dimension}.`,
    );
  }
  if (!given.positions.every((value) => Math.abs(value) < 1e12)) {
    throw new InputError('Every coordinate must be a number between −1e12 and 1e12.');
  }
  const weights = normalisedWeights(given.logWeights);
  const squares = weights.reduce((sum, weight) => sum + weight * weight, 0);
  if (squares === 0)
    throw new InputError('No point has any weight, so there is nothing to flow to.');
  const logWeights = weights.map((weight) => Math.log(weight * given.count));
  return { particles: { ...given, logWeights }, ess: 1 / squares, evaluations: 0, warnings: [] };
}
