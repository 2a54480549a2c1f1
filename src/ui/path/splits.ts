import { max, range, sort } from 'd3-array';
import { pointAt, pointsOf } from '../../numerics/points';
import { createReference, logReferenceDensity, toCoordinates } from '../../sampler/reference';
import { fromUserScale } from '../../sampler/user-scale';
import type { Scene } from '../../scene/schema';
import { createTarget } from '../../targets/create-target';

const NEIGHBOURS = 6;
const STOPS = 48;
/** A valley counts once it is half as high as the lower of its two sides. */
const DEPTH = Math.LN2;
const SMALLEST_LAMBDA = 1e-12;
const BISECTIONS = 14;

/** How far a profile dips below the lower of the highest points on either side. */
function deepestDip(profile: number[]): number {
  let [left, right] = [-Infinity, -Infinity];
  const lefts = profile.map((value) => (left = Math.max(left, value)));
  return profile.reduceRight((deepest, value, at) => {
    right = Math.max(right, value);
    const dip = Math.min(lefts[at], right) - value;
    return dip > deepest ? dip : deepest;
  }, 0);
}

/**
 * For each mode, the λ from which π_λ has a valley on the straight line to every near neighbour.
 * Null for a mode that never has. The reference is the scene's Gaussian.
 */
export function splitLambdas(
  scene: Pick<Scene, 'target' | 'reference'>,
  centres: number[][],
): (number | null)[] {
  const [target, reference] = [createTarget(scene.target), createReference(scene)];
  const peaks = fromUserScale(target, pointsOf(centres.map((at) => Float64Array.from(at))));
  const gap = (a: number, b: number) =>
    Math.hypot(...pointAt(peaks, a).map((value, k) => value - pointAt(peaks, b)[k]));

  function valleyFrom(a: number, b: number): number {
    const [from, to] = [pointAt(peaks, a), pointAt(peaks, b)];
    // The line runs past both ends, since the reference pulls the peaks of π_λ off the target's.
    const stops = range(-STOPS / 4, (5 * STOPS) / 4 + 1).map((stop) =>
      from.map((value, k) => value + (stop / STOPS) * (to[k] - value)),
    );
    const coordinates = toCoordinates(reference, pointsOf(stops));
    const starts = stops.map((_, i) => logReferenceDensity(reference, pointAt(coordinates, i)));
    const ends = stops.map((x) => target.logDensity(x));
    const hasValley = (lambda: number) =>
      deepestDip(starts.map((start, i) => (1 - lambda) * start + lambda * ends[i])) >= DEPTH;
    if (!hasValley(1)) return Infinity;
    let [low, high] = [SMALLEST_LAMBDA, 1];
    for (let round = 0; round < BISECTIONS; round++) {
      const middle = Math.sqrt(low * high);
      if (hasValley(middle)) high = middle;
      else low = middle;
    }
    return high;
  }

  return centres.map((_, mode) => {
    const others = range(centres.length).filter((other) => other !== mode);
    const near = sort(others, (other) => gap(mode, other)).slice(0, NEIGHBOURS);
    const last = max(near, (other) => valleyFrom(mode, other)) ?? Infinity;
    return last <= 1 ? last : null;
  });
}
