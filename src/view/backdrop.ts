import type { Curve } from '../targets/exact/exact';
import { mix, type Box } from './viewport';

/** A log density in the two coordinates on show. */
export type Density = (x: number, y: number) => number;

/** log ρ at `size` × `size` points that span a box, edges included, from the bottom row up. */
export interface Grid {
  box: Box;
  size: number;
  values: Float32Array;
}

/** What is drawn behind the points: the target as seen in two of its coordinates. */
export interface Backdrop {
  dimension: number;
  axes: readonly [number, number];
  /** Where the target's mass lies, if that is known. */
  home: Box | null;
  /** Finest first. Empty where the density of two coordinates is not known. */
  grids: Grid[];
  /** Closed lines of x, y pairs. */
  contours: Float32Array[];
  /** How far below the peak the shading fades out, as a Gaussian's number of sds. */
  reach: number;
  /** The reference, if the annealed density of these coordinates follows from the target's. */
  reference: { x: number; y: number; sd: number } | null;
  marginals: (Curve | null)[];
}

/** Stands for a density of zero, and can still be interpolated. */
export const LOG_ZERO = -1e30;

/** Called for every cell of a picture, at first before it is optimised, so it has no iterator. */
function logTargetAt(grids: Grid[], x: number, y: number): number {
  for (let finest = 0; finest < grids.length; finest++) {
    const { box, size, values } = grids[finest];
    const across = ((x - box.left) / (box.right - box.left)) * (size - 1);
    const up = ((y - box.bottom) / (box.top - box.bottom)) * (size - 1);
    if (!(across >= 0 && up >= 0 && across < size - 1 && up < size - 1)) continue;
    const column = Math.floor(across);
    const row = Math.floor(up);
    const at = row * size + column;
    const below = mix(values[at], values[at + 1], across - column);
    const above = mix(values[at + size], values[at + size + 1], across - column);
    return mix(below, above, up - row);
  }
  return LOG_ZERO;
}

/** log π_λ less its peak, so at most about 0. Null where it is not known. */
export function annealedDensity(
  { grids, reference, dimension }: Backdrop,
  lambda: number,
): Density | null {
  if (grids.length === 0 || (lambda < 1 && !reference)) return null;
  const { x: centreX, y: centreY, sd } = reference ?? { x: 0, y: 0, sd: 1 };
  const rate = (1 - lambda) / (2 * sd * sd);
  const rateUp = dimension > 1 ? rate : 0;
  let peak = -Infinity;
  for (const { box, size, values } of grids) {
    for (let row = 0; row < size; row++) {
      const fall = rateUp * (mix(box.bottom, box.top, row / (size - 1)) - centreY) ** 2;
      for (let column = 0; column < size; column++) {
        const gap = mix(box.left, box.right, column / (size - 1)) - centreX;
        const value = lambda * values[row * size + column] - rate * gap * gap - fall;
        if (value > peak) peak = value;
      }
    }
  }
  if (peak < lambda * LOG_ZERO * 0.5 && lambda > 0) return null;
  return (x, y) =>
    lambda * logTargetAt(grids, x, y) -
    rate * (x - centreX) * (x - centreX) -
    rateUp * (y - centreY) * (y - centreY) -
    peak;
}
