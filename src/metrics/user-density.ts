import { emptyPoints, pointAt, type Points } from '../numerics/points';
import type { Target } from '../targets/target';

/** The number of coordinates that points have in results and files. */
export const userDimension = ({ transform, dimension }: Target) =>
  transform?.dimension ?? dimension;

/** A point of the user's scale in the sampler's coordinates, or null if it breaks a bound. */
export function freeing(target: Target): (x: Float64Array) => Float64Array | null {
  const { transform } = target;
  if (!transform) return (x) => x;
  const free = new Float64Array(target.dimension);
  return (x) => {
    transform.unconstrain(x, free);
    return free.every(Number.isFinite) ? free : null;
  };
}

/** What a file must hold: every column but those that are computed from the others. */
export function columnsToRead(
  { names, derived = 0 }: Pick<Target, 'names' | 'derived'>,
  dimension: number,
) {
  const needed = names?.slice(0, names.length - derived);
  return { names: needed, dimension: needed?.length ?? dimension };
}

/** The points with their derived columns computed afresh, which also undoes a file's rounding of constants. */
export function completed<Cloud extends Points>(target: Target, points: Cloud): Cloud {
  const { transform, derived = 0 } = target;
  if (!transform || ![0, derived].includes(transform.dimension - points.dimension)) return points;
  if (points.positions.length !== points.count * points.dimension) return points;
  const whole = emptyPoints(points.count, transform.dimension);
  const toFree = freeing(target);
  const again = new Float64Array(transform.dimension);
  for (let i = 0; i < points.count; i++) {
    const row = pointAt(whole, i);
    row.set(pointAt(points, i));
    const free = toFree(row);
    if (!free) continue;
    transform.constrain(free, again);
    if (again.every((value) => Math.abs(value) < 1e50)) row.set(again);
  }
  return { ...points, ...whole };
}

/** The sampler's log density, at a point on the user's scale. */
export function heightOf(target: Target): (x: Float64Array) => number {
  const toFree = freeing(target);
  return (x) => {
    const free = toFree(x);
    return free ? target.logDensity(free) : -Infinity;
  };
}
