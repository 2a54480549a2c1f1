import {
  meanAndSpread,
  normalisedWeights,
  pointAt,
  type Points,
  type WeightedPoints,
} from '../../numerics/points';
import type { Engine, Problem, WorkOptions } from '../../sampler/engine';
import { follow, reportEnd } from '../../sampler/follow';
import { exponentialPlan, uniformPlan } from '../../sampler/integrators';
import { INTERPOLANTS } from '../../sampler/interpolants';
import type { Observer } from '../../sampler/run-types';
import { gaussianStarts } from '../../sampler/starts';
import type { Scene } from '../../scene/schema';
import type { Target } from '../../targets/target';
import { finalMoves } from './final-moves';
import { nearestParticles } from './nearest';

/** The flow starts where the smoothed cloud is Gaussian, and ends well inside its finest detail. */
const FIRST_SIGMA_IN_SPREADS = 50;
const LAST_SIGMA_IN_WIDTHS = 0.05;
const PARTICLES_FOR_WIDTH = 1000;

export interface Flowed {
  samples: Points;
  distinctParticles: number;
}

/** The paper's Algorithm 2: carries fresh Gaussian points onto the weighted particles. */
export async function flow(
  engine: Engine,
  problem: Problem,
  scene: Scene,
  particles: WeightedPoints,
  options: WorkOptions,
  observer: Observer,
): Promise<Flowed> {
  const { integrator, steps, epsilon } = scene.flow;
  const interpolant = INTERPOLANTS[scene.flow.interpolant];
  const { mean, spread } = meanAndSpread(particles);
  const width = finestWidth(problem.target, particles, spread);
  const isExponential = integrator === 'exponential';
  const plan = isExponential
    ? exponentialPlan(
        interpolant,
        FIRST_SIGMA_IN_SPREADS * Math.max(spread, width),
        LAST_SIGMA_IN_WIDTHS * width,
        steps,
      )
    : uniformPlan(interpolant, integrator, epsilon, steps);

  // The paper starts at x = z. At large σ the true law of y is N(the particles' mean, σ² I).
  const start = gaussianStarts(scene.flow.start, scene.samples, particles.dimension, problem.seed);
  start.positions.forEach((z, at) => {
    start.positions[at] = isExponential
      ? mean[at % mean.length] + plan.start.sigma * z
      : z / plan.start.scale;
  });

  const { points, pulls } = await follow(
    await engine.createFlow(particles, start, options),
    plan,
    start,
    observer,
  );
  const reached = nearestParticles(particles, pulls);
  if (isExponential && !problem.target.wellBehaved) {
    // The noise left at the last σ can carry a sample over the edge of a bounded density.
    reached.forEach((nearest, i) => {
      const sample = pointAt(points, i);
      if (problem.target.logDensity(sample) === -Infinity) sample.set(pointAt(particles, nearest));
    });
  }
  const samples = await finalMoves(engine, problem, scene, points, width, options);
  reportEnd(observer, plan, samples);
  return {
    samples,
    distinctParticles: new Set(reached).size,
  };
}

/** The target's finest length, from the gradient at the particles: 1/√E[g²] is a Gaussian's sd. */
function finestWidth(target: Target, particles: WeightedPoints, spread: number): number {
  const weights = normalisedWeights(particles.logWeights.subarray(0, PARTICLES_FOR_WIDTH));
  const gradient = new Float64Array(target.dimension);
  const meanSquare = weights.reduce((sum, weight, i) => {
    if (weight === 0) return sum;
    target.logDensityAndGradient(pointAt(particles, i), gradient);
    return sum + (weight * gradient.reduce((squares, g) => squares + g * g, 0)) / target.dimension;
  }, 0);
  // A flat density has no gradient to measure, and a single particle has no spread.
  const width = Math.min(1 / Math.sqrt(meanSquare), spread > 0 ? spread / 4 : 1);
  return Math.max(width, 1e-6 * spread, 1e-9);
}
