import { times, type Triangle } from './triangular';

/** Where some mass lies: about `mean`, with `scale` · `scale`ᵀ as its covariance. */
export interface Blob {
  logMass: number;
  mean: Float64Array;
  scale: Triangle;
}

/** A blob's own coordinates, in which it is a unit ball. */
export interface Axes {
  mean: Float64Array;
  /** The inverse of its `scale`. */
  whitening: Triangle;
}

/** Writes x in a blob's own coordinates. */
export function whiten(
  { mean, whitening }: Axes,
  x: Float64Array,
  out: Float64Array,
): Float64Array {
  for (let k = 0; k < x.length; k++) out[k] = x[k] - mean[k];
  return times(whitening, out, out);
}

/** The squared distance from a blob, in its sds. It may stop counting once past `limit`. */
export function squaredDistance(
  { mean, whitening: { size, entries, isDiagonal } }: Axes,
  x: Float64Array,
  limit = Infinity,
): number {
  let squares = 0;
  for (let row = 0; row < size && squares <= limit; row++) {
    let z = 0;
    for (let k = isDiagonal ? row : 0; k <= row; k++)
      z += entries[row * size + k] * (x[k] - mean[k]);
    squares += z * z;
  }
  return squares;
}

/** Writes the point whose coordinates in a blob are z. `out` may be `z`. */
export function unwhiten(
  { mean, scale }: Omit<Blob, 'logMass'>,
  z: Float64Array,
  out: Float64Array,
) {
  times(scale, z, out);
  for (let k = 0; k < out.length; k++) out[k] += mean[k];
  return out;
}
