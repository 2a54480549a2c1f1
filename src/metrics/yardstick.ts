import { lazy } from '../numerics/lazy';
import type { ExactAnswers } from '../targets/exact/exact';
import type { Target } from '../targets/target';
import { cloudOf } from './cloud';
import { randomDirections, slicedWasserstein } from './sliced-wasserstein';
import { expectedStein, steinDiscrepancy } from './stein';

/** The exact draws behind a score, and the floors that have to be simulated from them. */
export type Yardstick = ReturnType<typeof createYardstick>;

interface Sizes {
  /** The effective size of the points being scored. */
  size: number;
  referenceSize: number;
  seed: number;
}

const MOMENT_DRAWS = 1000;
/** Larger sets of draws are not worth the memory they would hold. */
const MOST_REMEMBERED_COORDINATES = 200_000;

function createYardstick(exact: ExactAnswers, target: Target, sizes: Sizes) {
  const { size, referenceSize, seed } = sizes;
  // Scrambled, so that scoring `exact.draw(n, seed)` does not compare those draws with themselves.
  const draws = (count: number, set: number) =>
    cloudOf(exact.draw(count, (Math.imul(seed, 64) + set) ^ 0x5bd1e995));
  const directions = lazy(() => randomDirections(exact.dimension, seed));
  const momentDraws = lazy(() => draws(MOMENT_DRAWS, 1));
  return {
    directions,
    momentDraws,
    reference: lazy(() => ({
      ...draws(referenceSize, 0),
      excess: 1 / (exact.estimate?.effectiveSize ?? Infinity),
    })),
    steinFloor: lazy(() =>
      // A density that stops at an edge breaks Stein's identity, so U need not average zero.
      target.wellBehaved
        ? expectedStein(target, momentDraws(), size)
        : steinDiscrepancy(target, draws(size, 2)),
    ),
    slicedFloor: lazy(() => {
      // One pair of sets would give a floor that is itself uncertain by a third.
      const pairs = Array.from({ length: exact.dimension <= 8 ? 10 : 4 }, (_, k) => 3 + 2 * k);
      return slicedWasserstein(
        pairs.map((set) => [draws(size, set), draws(referenceSize, set + 1)]),
        directions(),
      );
    }),
  };
}

const latest = new WeakMap<ExactAnswers, { key: string; yardstick: Yardstick }>();

/** A page scores run after run of one target at one size, so the last yardstick is kept. */
export function yardstickFor(exact: ExactAnswers, target: Target, sizes: Sizes): Yardstick {
  const key = JSON.stringify(sizes);
  const known = latest.get(exact);
  if (known?.key === key) return known.yardstick;
  const yardstick = createYardstick(exact, target, sizes);
  if (sizes.referenceSize * exact.dimension <= MOST_REMEMBERED_COORDINATES)
    latest.set(exact, { key, yardstick });
  return yardstick;
}
