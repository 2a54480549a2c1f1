import { leastIndex, pairs } from 'd3-array';
import type { AnnealFrame, AnnealSnapshot } from '../../sampler/run-types';

const MOST_FOLLOWED = 1000;
/** A share is frozen once fewer than this part of its particles will still leave. */
const LEAVING = 0.1;

/** Each particle's nearest centre, worked out when it is first asked for. */
function homesOf({ dimension, positions }: AnnealSnapshot, centres: number[][]) {
  const homes: number[] = [];
  function squaredGap(centre: number[], i: number) {
    let sum = 0;
    for (let k = 0; k < dimension; k++) sum += (positions[i * dimension + k] - centre[k]) ** 2;
    return sum;
  }
  return (i: number) => (homes[i] ??= leastIndex(centres.map((at) => squaredGap(at, i))) ?? -1);
}

/**
 * For each mode, the λ after which its particles all but stop leaving for other modes, so that only
 * weights can change its share. Null for a mode whose particles leave to the end, or that has none.
 */
export function freezeLambdas(frames: AnnealFrame[], centres: number[][]): (number | null)[] {
  const pictures = frames.flatMap(({ points, step, lambda }) =>
    points ? [{ points, step, lambda, homeOf: homesOf(points, centres) }] : [],
  );
  const moves = pairs(pictures).flatMap(([from, to]) => {
    // A long run keeps only some steps' points, and a resampling between two loses the trail.
    const between = frames.slice(from.step, to.step);
    if (between.length > 1 && between.some(({ resampled }) => resampled)) return [];
    const [held, left] = [centres.map(() => 0), centres.map(() => 0)];
    for (let i = 0; i < Math.min(to.points.count, MOST_FOLLOWED); i++) {
      const parent = to.points.parents?.[i] ?? i;
      if (parent >= from.points.count) continue;
      const home = from.homeOf(parent);
      if (home < 0) continue;
      held[home]++;
      if (to.homeOf(i) !== home) left[home]++;
    }
    return [{ lambda: to.lambda, held, left }];
  });
  return centres.map((_, mode) => {
    if (!moves.at(-1)?.held[mode]) return null;
    let leaving = 0;
    const last = moves.findLast(
      ({ held, left }) => (leaving += left[mode] / Math.max(1, held[mode])) >= LEAVING,
    );
    return !last ? 0 : last.lambda < 1 ? last.lambda : null;
  });
}
