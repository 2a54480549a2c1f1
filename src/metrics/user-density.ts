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

/** The sampler's log density, at a point on the user's scale. */
export function heightOf(target: Target): (x: Float64Array) => number {
  const toFree = freeing(target);
  return (x) => {
    const free = toFree(x);
    return free ? target.logDensity(free) : -Infinity;
  };
}
