import { sum } from '../../numerics/sums';
import { cholesky, inverse, times, type Triangle } from '../../numerics/triangular';

export const meanOf = (points: Float64Array[]) =>
  points[0].map((_, k) => sum(points.map((x) => x[k])) / points.length);

export const minus = (a: Float64Array, b: Float64Array) => a.map((x, k) => x - b[k]);

/**
 * The scale of some offsets from a centre, and the map that undoes it.
 * A ridge keeps it invertible when the offsets are few.
 */
export function whiteningOf(offsets: Float64Array[]): {
  scale: Triangle;
  whiten(offset: Float64Array): Float64Array;
} {
  const size = offsets[0].length;
  const covariance = new Float64Array(size * size);
  for (const x of offsets) {
    for (let row = 0; row < size; row++)
      for (let k = 0; k <= row; k++) covariance[row * size + k] += (x[row] * x[k]) / offsets.length;
  }
  const ridge = (size / offsets.length) ** 3;
  for (let k = 0; k < size; k++) covariance[k * (size + 1)] *= 1 + ridge;
  const scale = cholesky(size, covariance);
  const undo = inverse(scale);
  return { scale, whiten: (offset) => times(undo, offset, new Float64Array(size)) };
}
