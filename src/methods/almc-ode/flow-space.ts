import { unwhiten, whiten } from '../../numerics/blob';
import {
  mappedPoints,
  meanAndSpread,
  normalisedWeights,
  pointAt,
  type Points,
  type WeightedPoints,
} from '../../numerics/points';
import { dot } from '../../numerics/sums';
import { inverse, transposeTimes } from '../../numerics/triangular';
import type { Mixture } from '../../sampler/mixture-reference';
import type { Target } from '../../targets/target';
import { nearestParticles } from './nearest';
import { blobOfMixture } from './survey/whole-blob';

/** The coordinates that the flow runs in, its range of σ there, and the way back to the target's. */
export interface FlowSpace {
  particles: WeightedPoints;
  mean: Float64Array;
  /** The flow starts where the smoothed cloud is Gaussian, and ends well inside its finest detail. */
  firstSigma: number;
  lastSigma: number;
  /** That Gaussian's sd. */
  firstSd: number;
  place(points: Points): Points;
  /** Turns the placed points, and the D that last pulled on each, into samples. */
  land(arrived: {
    points: Points;
    pulls: Points;
  }): Promise<{ samples: Points; distinctParticles: number }>;
}

type FinalMoves = (samples: Points, width: number) => Promise<Points>;

const FIRST_SIGMA_IN_SPREADS = 50;
const LAST_SIGMA_IN_WIDTHS = 0.05;
const PARTICLES_FOR_WIDTH = 1000;

/** The noise left at the last σ can carry a sample over an edge. It then takes its particle's place. */
function keepInside(target: Target, samples: Points, particles: Points, nearest: Uint32Array) {
  if (target.wellBehaved) return;
  nearest.forEach((particle, i) => {
    const sample = pointAt(samples, i);
    if (target.logDensity(sample) === -Infinity) sample.set(pointAt(particles, particle));
  });
}

/** The first particles' weights and mean squared slopes: 1/√E[g²] is a Gaussian's sd. */
function slopes(
  target: Target,
  particles: WeightedPoints,
  turn?: (gradient: Float64Array) => void,
) {
  const weights = normalisedWeights(particles.logWeights.subarray(0, PARTICLES_FOR_WIDTH));
  const gradient = new Float64Array(target.dimension);
  const squares = weights.map((weight, i) => {
    if (weight === 0) return 0;
    target.logDensityAndGradient(pointAt(particles, i), gradient);
    turn?.(gradient);
    return dot(gradient, gradient) / target.dimension;
  });
  return { weights, squares };
}

/** The target's own coordinates, as in the paper. */
export function plainSpace(
  target: Target,
  particles: WeightedPoints,
  isExact: boolean,
  finalMoves: FinalMoves,
): FlowSpace {
  const { mean, spread } = meanAndSpread(particles);
  const { weights, squares } = slopes(target, particles);
  // A flat density has no gradient to measure, and a single particle has no spread.
  const measured = Math.min(1 / Math.sqrt(dot(weights, squares)), spread > 0 ? spread / 4 : 1);
  const width = Math.max(measured, 1e-6 * spread, 1e-9);
  const firstSigma = FIRST_SIGMA_IN_SPREADS * Math.max(spread, width);
  return {
    particles,
    mean,
    firstSigma,
    firstSd: firstSigma,
    lastSigma: LAST_SIGMA_IN_WIDTHS * width,
    place: (points) => points,
    async land({ points, pulls }) {
      const nearest = nearestParticles(particles, pulls);
      if (isExact) keepInside(target, points, particles, nearest);
      return { samples: await finalMoves(points, width), distinctParticles: new Set(nearest).size };
    },
  };
}

/** Coordinates in which the target has about unit covariance, since the flow's kernel is isotropic. */
export function whitenedSpace(
  target: Target,
  annealed: WeightedPoints,
  mixture: Mixture,
  finalMoves: FinalMoves,
): FlowSpace {
  const blob = blobOfMixture(mixture);
  const axes = { mean: blob.mean, whitening: inverse(blob.scale) };
  const particles = { ...annealed, ...mappedPoints(annealed, (x, z) => whiten(axes, x, z)) };
  const { mean, spread } = meanAndSpread(particles);
  const { squares } = slopes(target, annealed, (g) => transposeTimes(blob.scale, g, g));
  // All but the very narrowest parts are resolved, and the final moves see to those.
  const steep = squares.sort()[Math.floor(0.97 * squares.length)];
  const width = Math.max(1e-9, Math.min(1 / Math.sqrt(steep), 0.25));
  const variance = (spread * spread) / target.dimension;
  const firstSigma = 4 * (2 + spread);
  return {
    particles,
    mean,
    firstSigma,
    firstSd: Math.sqrt(firstSigma ** 2 + variance),
    lastSigma: 2 * LAST_SIGMA_IN_WIDTHS * width,
    place: (points) => mappedPoints(points, (z, x) => unwhiten(blob, z, x)),
    async land({ points, pulls }) {
      const nearest = nearestParticles(particles, pulls);
      keepInside(target, points, annealed, nearest);
      return { samples: await finalMoves(points, width), distinctParticles: new Set(nearest).size };
    },
  };
}
