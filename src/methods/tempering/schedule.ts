import { firstAbove, runningSums } from '../../numerics/sums';

/** λ = 0, and then a geometric ladder from `lowest` up to 1. */
export const firstLadder = (rungs: number, lowest: number) =>
  Array.from({ length: rungs }, (_, i) =>
    i === 0 ? 0 : lowest ** ((rungs - 1 - i) / (rungs - 2)),
  );

/** A ladder of `rungs` whose swaps should all be refused equally often. */
export function evenLadder(lambdas: number[], rejections: number[], rungs: number): number[] {
  const gaps = rejections.map((rate) => rate + 1e-3);
  const barrier = runningSums(gaps);
  return Array.from({ length: rungs }, (_, i) => {
    if (i === 0 || i === rungs - 1) return i === 0 ? 0 : 1;
    const height = (barrier[gaps.length - 1] * i) / (rungs - 1);
    const gap = firstAbove(barrier, height);
    const along = 1 - (barrier[gap] - height) / gaps[gap];
    const [low, high] = [lambdas[gap], lambdas[gap + 1]];
    // A first gap that is nearly always refused may hide many powers of ten.
    if (gap === 0) return high * Math.max(along, 1e-3) ** (1 / Math.max(0.1, 1 - rejections[0]));
    return low * (high / low) ** along;
  });
}
