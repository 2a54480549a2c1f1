import { createCpuEngine } from '../../src/engines/cpu/cpu-engine';
import {
  equallyWeighted,
  pointAt,
  type Points,
  type WeightedPoints,
} from '../../src/numerics/points';
import { diagonalTriangle, triangleOf } from '../../src/numerics/triangular';
import type { Engine, Reading, ResamplingScheme } from '../../src/sampler/engine';
import { createMixture, drawMixture } from '../../src/sampler/mixture-reference';
import { createProblem } from '../../src/sampler/problem';
import { drawReference } from '../../src/sampler/reference';
import type { KernelMethod } from '../../src/sampler/run-types';
import { presetScene } from '../../src/scene/presets';
import type { Scene } from '../../src/scene/schema';
import { createTask } from './contest';

/** Work for which both engines draw the same random numbers, so their answers should be close. */
export interface Check {
  kernel: string;
  /** What the error is of. */
  measure: string;
  limit: number;
  errorOn(engine: Engine): Promise<number>;
}

/** Without SIMD, whose sums are in f32. */
const FLOAT64 = createCpuEngine(false);
/** A prime, so that the last workgroup and the last tile are part full. */
const COUNT = 601;
const ALL = { points: COUNT, weights: COUNT };
const PLANE = presetScene('mixture-20');
const FIELD = presetScene('allen-cahn-tilted', { target: { dimension: 13 } });

/** A NaN on either side makes the gap NaN, which passes no limit. */
const largestGap = (actual: Float64Array, exact: Float64Array) =>
  exact.reduce((most, x, at) => Math.max(most, x === actual[at] ? 0 : Math.abs(x - actual[at])), 0);

const positionGap = (actual: Reading, exact: Reading) =>
  largestGap(actual.coordinates.positions, exact.coordinates.positions);

/** Absolute for small log weights, and relative for large ones. */
const weightGap = (actual: Reading, exact: Reading) =>
  largestGap(actual.logWeights.map(Math.asinh), exact.logWeights.map(Math.asinh));

/** Rounding may tip a Metropolis test or a choice of parent, which moves a particle any distance. */
function shareAstray(actual: Reading, exact: Reading): number {
  let astray = 0;
  for (let i = 0; i < COUNT; i++)
    if (!(largestGap(pointAt(actual.coordinates, i), pointAt(exact.coordinates, i)) < 0.01))
      astray++;
  return astray / COUNT;
}

const against =
  <T>(work: (engine: Engine) => Promise<T>, gap: (actual: T, exact: T) => number) =>
  async (engine: Engine) =>
    gap(await work(engine), await work(FLOAT64));

async function using<T extends { dispose(): void }, R>(
  opening: Promise<T>,
  use: (opened: T) => Promise<R>,
): Promise<R> {
  const opened = await opening;
  try {
    return await use(opened);
  } finally {
    opened.dispose();
  }
}

const moved =
  (scene: Scene, kind: 'unadjustedMove' | 'metropolisMove', forwardDensity?: KernelMethod) =>
  (engine: Engine) => {
    const problem = createProblem(scene);
    const start = equallyWeighted(drawReference(problem.reference, COUNT, 1, 0));
    const [lambda, delta] = [0.02, kind === 'metropolisMove' ? 0.5 : 0.05];
    const options = { kernels: forwardDensity ?? 'dense' };
    return using(engine.createParticles(problem, start, options), async (particles) => {
      await particles.setLambda(lambda);
      await particles.setKernel(scene.anneal, delta);
      await particles.reweigh();
      await particles[kind](5);
      if (forwardDensity) await particles.weighByForwardDensity();
      return particles.read(ALL);
    });
  };

function movedUnderFit(engine: Engine): Promise<Reading> {
  const mixture = createMixture([
    { logMass: 0, mean: Float64Array.of(3, 4), scale: triangleOf(2, Float64Array.of(2, 0, 1, 3)) },
    { logMass: 1, mean: Float64Array.of(6, 5), scale: diagonalTriangle(Float64Array.of(3, 2)) },
  ]);
  const start = equallyWeighted(drawMixture(mixture, COUNT, 2));
  const problem = { ...createProblem(PLANE), mixture };
  return using(engine.createMixtureParticles(problem, start, {}), async (particles) => {
    particles.setDeltas(Float64Array.of(0.2, 0.1));
    await particles.setLambda(0.002);
    await particles.jump(2);
    await particles.moveLocally(2, 4);
    return particles.read(ALL);
  });
}

const weighed = (scheme?: ResamplingScheme) => (engine: Engine) => {
  const { sources } = createTask('velocity', 2, COUNT);
  const opening = engine.createParticles(createProblem(PLANE), sources, { kernels: 'dense' });
  return using(opening, async (particles) => {
    await particles.setLambda(0.01);
    await particles.reweigh();
    const reading = await particles.read({ ...ALL, leastEss: Infinity });
    if (!scheme) return reading;
    await particles.resampleIfDue(scheme, 1);
    return particles.read(ALL);
  });
};

function pulls(engine: Engine, sources: WeightedPoints, queries: Points, kernels: KernelMethod) {
  return using(engine.createFlow(sources, queries, { kernels }), async (flow) => {
    const means: number[] = [];
    for (const width of [3, 0.3, 0.1]) {
      await flow.average(width * Math.sqrt(sources.dimension));
      await flow.move({ keep: 1, pull: 0, previousPull: 0 });
      means.push(...(await flow.read(queries.count)).pulls.positions);
    }
    return Float64Array.from(means);
  });
}

/** The float64 side sums every pair, so the tree's approximations count as error. */
const velocityError = (dimension: number, kernels: KernelMethod) => async (engine: Engine) => {
  const { sources, queries } = createTask('velocity', dimension, COUNT);
  return largestGap(
    await pulls(engine, sources, queries, kernels),
    await pulls(FLOAT64, sources, queries, 'dense'),
  );
};

const densityError = (scene: Scene, kernels: KernelMethod) => async (engine: Engine) =>
  weightGap(
    await moved(scene, 'unadjustedMove', kernels)(engine),
    await moved(scene, 'unadjustedMove', 'dense')(FLOAT64),
  );

const summaryGap = (actual: Reading, exact: Reading) =>
  Math.max(
    Math.abs(Math.log(actual.ess / exact.ess)),
    Math.abs(actual.logMeanWeight - exact.logMeanWeight),
  );

// WGSL allows sin and cos an error of 2⁻¹¹, which Box–Muller passes on to a move and its weight.
const POSITION = { measure: 'position', limit: 2e-3 };
const LOG_WEIGHT = { measure: 'log weight', limit: 0.01 };
const ASTRAY = { measure: 'share of particles astray', limit: 0.02 };
const SUMMARY = { measure: 'log ESS and log mean weight', limit: 1e-3 };
const MEAN = { measure: 'weighted mean', limit: 2e-4 };
const TREE_MEAN = { ...MEAN, limit: 1e-3 };

const check = (kernel: string, bar: typeof MEAN, errorOn: Check['errorOn']): Check => ({
  kernel,
  ...bar,
  errorOn,
});

export const CHECKS: Check[] = [
  check('Langevin move, d = 2', POSITION, against(moved(PLANE, 'unadjustedMove'), positionGap)),
  check('Langevin move, d = 13', POSITION, against(moved(FIELD, 'unadjustedMove'), positionGap)),
  check('Path weights', LOG_WEIGHT, against(moved(PLANE, 'unadjustedMove'), weightGap)),
  check('Metropolis move', ASTRAY, against(moved(PLANE, 'metropolisMove'), shareAstray)),
  check('Fitted moves', ASTRAY, against(movedUnderFit, shareAstray)),
  check('Weights', SUMMARY, against(weighed(), summaryGap)),
  check('Systematic resampling', ASTRAY, against(weighed('systematic'), shareAstray)),
  check('Multinomial resampling', ASTRAY, against(weighed('multinomial'), shareAstray)),
  check('Forward density, d = 2', LOG_WEIGHT, densityError(PLANE, 'dense')),
  check('Forward density, d = 13', LOG_WEIGHT, densityError(FIELD, 'dense')),
  check('Forward density, tree', LOG_WEIGHT, densityError(PLANE, 'tree')),
  check('Velocity, d = 2', MEAN, velocityError(2, 'dense')),
  check('Velocity, d = 13', MEAN, velocityError(13, 'dense')),
  check('Velocity, tree', TREE_MEAN, velocityError(2, 'tree')),
];
