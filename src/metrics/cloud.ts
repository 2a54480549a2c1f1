import {
  emptyPoints,
  normalisedWeights,
  pointAt,
  type Points,
  type WeightedPoints,
} from '../numerics/points';
import { randomStream } from '../numerics/random';
import { sum } from '../numerics/sums';
import { InputError } from '../scene/errors';
import type { ExactAnswers } from '../targets/exact/exact';

/** Points with weights that sum to 1. */
export interface Cloud extends Points {
  weights: Float64Array;
  /** What correlation between the rows adds to the variance of a mean, in units of one draw's. */
  excess?: number;
}

export function cloudOf(points: Points | WeightedPoints): Cloud {
  const { count, dimension, positions } = points;
  const weights =
    'logWeights' in points
      ? normalisedWeights(points.logWeights)
      : new Float64Array(count).fill(1 / count);
  return { count, dimension, positions, weights };
}

/** A cloud from outside, checked, and without its weightless points. */
export function checkedCloud(points: Points | WeightedPoints, dimension: number): Cloud {
  if (points.dimension !== dimension) {
    throw new InputError(
      `The points have ${points.dimension} coordinates, but the target has ${dimension}.`,
    );
  }
  if (points.count === 0) throw new InputError('There are no points to score.');
  const cloud = cloudOf(points);
  if (cloud.positions.length !== cloud.count * dimension || cloud.weights.length !== cloud.count)
    throw new InputError(`The positions or weights given are not those of ${cloud.count} points.`);
  for (let at = 0; at < cloud.positions.length; at++) {
    if (Math.abs(cloud.positions[at]) < 1e50) continue;
    const row = Math.floor(at / dimension);
    if (cloud.weights[row] > 0) {
      throw new InputError(
        `Point ${row + 1} has the coordinate ${cloud.positions[at]}. Each must be a number between −1e50 and 1e50.`,
      );
    }
  }
  if (!cloud.weights.includes(0)) return cloud;
  const weighted = keep(cloud, cloud.weights);
  if (weighted.count === 0) throw new InputError('No point has any weight.');
  return weighted;
}

/** The points whose new weight is above zero. */
function keep(cloud: Cloud, newWeights: Float64Array): Cloud {
  const total = sum(newWeights);
  const weights = newWeights.filter((weight) => weight > 0).map((weight) => weight / total);
  const kept = emptyPoints(weights.length, cloud.dimension);
  for (let i = 0, row = 0; i < cloud.count; i++) {
    if (newWeights[i] > 0) kept.positions.set(pointAt(cloud, i), row++ * cloud.dimension);
  }
  return { ...kept, weights, excess: cloud.excess };
}

export function effectiveSize({ weights, count, excess = 0 }: Cloud): number {
  if (excess === 0 && weights.every((weight) => weight === weights[0])) return count;
  return 1 / (excess + sum(weights.map((weight) => weight * weight)));
}

/** The size whose chance error is that of `size` draws and of an estimated truth together. */
export const jointSize = (size: number, { estimate }: Pick<ExactAnswers, 'estimate'>) =>
  estimate ? 1 / (1 / size + 1 / estimate.effectiveSize) : size;

/** The cloud as correlated rows, each worth this share of an independent one. */
export function asChain(cloud: Cloud, worth: number): Cloud {
  const size = effectiveSize(cloud);
  return { ...cloud, excess: 1 / Math.max(1, size * worth) - 1 / size };
}

/**
 * A random subset without repeats, by priority sampling: heavy points are sure to stay, and light
 * ones that stay stand in for those that go. A stride would resonate with low-discrepancy samples.
 */
export function subset(cloud: Cloud, most: number, seed: number): Cloud {
  if (cloud.count <= most) return cloud;
  const random = randomStream(seed, 'subset');
  // Two uniforms make one fine enough that priorities do not tie.
  const priorities = cloud.weights.map(
    (weight) => weight / (random.uniform() + (random.uniform() - 0.5) / 2 ** 23),
  );
  const threshold = priorities.toSorted()[cloud.count - most - 1];
  return keep(
    cloud,
    cloud.weights.map((weight, i) => (priorities[i] > threshold ? Math.max(weight, threshold) : 0)),
  );
}

/** A few hundred milliseconds of all-pairs work. */
function defaultMaxPoints(dimension: number): number {
  if (dimension <= 4) return 1500;
  return dimension <= 16 ? 1000 : 600;
}

export function checkedMaxPoints(maxPoints: number | undefined, dimension: number): number {
  if (maxPoints === undefined) return defaultMaxPoints(dimension);
  if (!(maxPoints >= 2)) throw new InputError(`maxPoints must be at least 2, not ${maxPoints}.`);
  return Math.floor(maxPoints);
}
