import type { Curve } from '../targets/exact/exact';
import { fittedDensity, type FittedReference } from './ellipses';
import { clamp, mix, type Box } from './viewport';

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
  names: string[];
  hasOneUnit: boolean;
  axes: readonly [number, number];
  /** Where the target's mass lies, if that is known. */
  home: Box | null;
  /** Finest first. Empty where the density of two coordinates is not known. */
  grids: Grid[];
  /** Closed lines of x, y pairs. */
  contours: Float32Array[];
  /** How far below the peak the shading fades out, as a Gaussian's number of sds. */
  reach: number;
  /** The Gaussian reference, if the annealed density of these coordinates follows from the target's. */
  reference: { x: number; y: number; sd: number } | null;
  marginals: (Curve | null)[];
}

/** Stands for a density of zero, and can still be interpolated. */
export const LOG_ZERO = -1e30;

/** Interpolates in the finest grid that holds the point. */
function valueAt(grids: Grid[], x: number, y: number): number {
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

export function gridOf(density: Density, box: Box, size: number): Grid {
  const values = new Float32Array(size * size).map((_, at) => {
    const x = mix(box.left, box.right, (at % size) / (size - 1));
    const y = mix(box.bottom, box.top, Math.floor(at / size) / (size - 1));
    return clamp(density(x, y), LOG_ZERO, -LOG_ZERO);
  });
  return { box, size, values };
}

const tabulated = new WeakMap<Backdrop, { of: unknown; start: Density; grids: Grid[] }>();

/** log π₀, and its values on the backdrop's own grids. */
function referenceOf(backdrop: Backdrop, fitted?: FittedReference) {
  const { reference, dimension, axes, grids } = backdrop;
  // A fitted reference ties the coordinates on show to the others.
  if (!reference || (fitted && dimension > 2)) return null;
  let known = tabulated.get(backdrop);
  if (known && known.of === fitted?.components) return known;
  const gaussian: Density = (x, y) =>
    -((x - reference.x) ** 2 + (dimension > 1 ? (y - reference.y) ** 2 : 0)) /
    (2 * reference.sd ** 2);
  const exact = fitted ? fittedDensity(fitted, axes) : gaussian;
  const table = grids.map(({ box, size }) => gridOf(exact, box, size));
  // Dozens of components are too many to sum at every pixel.
  const start: Density = fitted ? (x, y) => valueAt(table, x, y) : gaussian;
  tabulated.set(backdrop, (known = { of: fitted?.components, start, grids: table }));
  return known;
}

/** log π_λ less its peak, so at most about 0. Null where it is not known. */
export function annealedDensity(
  backdrop: Backdrop,
  lambda: number,
  fitted?: FittedReference,
): Density | null {
  const { grids } = backdrop;
  const reference = lambda < 1 ? referenceOf(backdrop, fitted) : null;
  if (grids.length === 0 || (lambda < 1 && !reference)) return null;
  let peak = -Infinity;
  grids.forEach(({ values }, rank) => {
    const start = reference?.grids[rank].values ?? values;
    for (let at = 0; at < values.length; at++) {
      const value = lambda * values[at] + (1 - lambda) * start[at];
      if (value > peak) peak = value;
    }
  });
  if (peak < lambda * LOG_ZERO * 0.5 && lambda > 0) return null;
  if (!reference) return (x, y) => valueAt(grids, x, y) - peak;
  return (x, y) => lambda * valueAt(grids, x, y) + (1 - lambda) * reference.start(x, y) - peak;
}
