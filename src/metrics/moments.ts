import { pointAt, type Points } from '../numerics/points';
import type { ExactAnswers } from '../targets/exact/exact';
import type { Cloud } from './cloud';

const raised = (x: number, power: 1 | 2) => (power === 1 ? x : x * x);

/** The weighted mean of xₖ, or of xₖ², for each coordinate. */
export function moments(
  { count, dimension, positions, weights }: Cloud,
  power: 1 | 2,
): Float64Array {
  const means = new Float64Array(dimension);
  for (let i = 0, at = 0; i < count; i++) {
    for (let k = 0; k < dimension; k++) means[k] += weights[i] * raised(positions[at++], power);
  }
  return means;
}

export function momentError(cloud: Cloud, truth: Float64Array, power: 1 | 2): number {
  return Math.hypot(...moments(cloud, power).map((value, k) => value - truth[k]));
}

/**
 * The mean moment error of `size` exact draws. The error vector is nearly N(0, Σ/size), so its
 * squared length is close to a scaled χ² with tr(Σ)²/tr(Σ²) degrees of freedom (Satterthwaite).
 */
export function momentErrorFloor(draws: Points, truth: Float64Array, power: 1 | 2, size: number) {
  const { count, dimension } = draws;
  const errors = draws.positions.map((x, at) => raised(x, power) - truth[at % dimension]);
  let trace = 0;
  let traceOfSquare = 0;
  for (let i = 0; i < count; i++) {
    const other = ((i + 1) % count) * dimension;
    let product = 0;
    for (let k = 0; k < dimension; k++) {
      trace += errors[i * dimension + k] ** 2 / count;
      product += errors[i * dimension + k] * errors[other + k];
    }
    traceOfSquare += (product * product) / count;
  }
  const degrees = Math.max(1, (trace * trace) / traceOfSquare || 1);
  return Math.sqrt(trace / size) * (1 - 1 / (4 * degrees) + 1 / (24 * degrees * degrees));
}

/** The root mean square offset of the points from their components, in those components' sds. */
export function modeWidth(cloud: Cloud, squaredSpread: NonNullable<ExactAnswers['squaredSpread']>) {
  let squares = 0;
  for (let i = 0; i < cloud.count; i++)
    squares += cloud.weights[i] * squaredSpread(pointAt(cloud, i));
  return Math.sqrt(squares);
}
