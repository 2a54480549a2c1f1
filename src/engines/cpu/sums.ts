import { lazy } from '../../numerics/lazy';
import { pointAt, type Points, type WeightedPoints } from '../../numerics/points';
import type { WorkOptions } from '../../sampler/engine';
import type { KernelMethod } from '../../sampler/run-types';
import { buildTree } from '../tree/build-tree';
import { blockedSum } from './blocked-sum';
import { denseSum } from './dense-sum';
import type { BatchSum, KernelSum } from './kernel-sum';
import { createLoop } from './loop';
import { planarSum } from './planar-sum';
import { treeSum } from './tree-sum';

export interface SumOptions extends WorkOptions {
  /** Whether large sums may be made in f32 by Wasm SIMD, where that is accurate enough. */
  usesSimd?: boolean;
}

const FEWEST_DIMENSIONS_FOR_BLOCKS = 6;
const FEWEST_PAIRS_FOR_SIMD = 100_000;

const oneAtATime = (sum: KernelSum): BatchSum => ({
  size: 1,
  write(queries, i, sigma, logSums, means) {
    logSums[i] = sum(pointAt(queries, i), sigma, means && pointAt(means, i));
  },
});

function float64Sum(kernels: KernelMethod, sources: WeightedPoints, onlySigma?: number): BatchSum {
  if (kernels === 'tree') return oneAtATime(treeSum(buildTree(sources, onlySigma)));
  if (sources.dimension === 2) return oneAtATime(planarSum(sources));
  if (sources.dimension < FEWEST_DIMENSIONS_FOR_BLOCKS) return oneAtATime(denseSum(sources));
  return blockedSum(sources);
}

/** Returns a function giving the log kernel sum at every query and, if asked, the weighted means. */
export function createSums(
  { kernels, signal, usesSimd }: SumOptions,
  sources: WeightedPoints,
  onlySigma?: number,
) {
  const loop = createLoop(signal);
  const plain = lazy(() => float64Sum(kernels, sources, onlySigma));
  const simd = lazy(async () => (await import('./simd/simd-sum')).simdSum(sources, signal));
  return async (queries: Points, sigma: number, means?: Points): Promise<Float64Array> => {
    const logSums = new Float64Array(queries.count);
    const isWorthIt =
      usesSimd && kernels === 'dense' && queries.count * sources.count >= FEWEST_PAIRS_FOR_SIMD;
    if (isWorthIt && (await (await simd())(queries, sigma, logSums, means))) return logSums;
    const batch = plain();
    await loop(Math.ceil(queries.count / batch.size), (k) =>
      batch.write(queries, k * batch.size, sigma, logSums, means),
    );
    return logSums;
  };
}
