import { pointAt, type Points, type WeightedPoints } from '../../numerics/points';
import type { WorkOptions } from '../../sampler/engine';
import { buildTree } from '../tree/build-tree';
import { blockedSum } from './blocked-sum';
import { denseSum } from './dense-sum';
import type { BatchSum, KernelSum } from './kernel-sum';
import { createLoop } from './loop';
import { planarSum } from './planar-sum';
import { treeSum } from './tree-sum';

const FEWEST_DIMENSIONS_FOR_BLOCKS = 6;

const oneAtATime = (sum: KernelSum): BatchSum => ({
  size: 1,
  write(queries, i, sigma, logSums, means) {
    logSums[i] = sum(pointAt(queries, i), sigma, means && pointAt(means, i));
  },
});

/** Returns a function giving the log kernel sum at every query and, if asked, the weighted means. */
export function createSums(
  { kernels, signal }: WorkOptions,
  sources: WeightedPoints,
  onlySigma?: number,
) {
  const loop = createLoop(signal);
  let batch: BatchSum;
  if (kernels === 'tree') batch = oneAtATime(treeSum(buildTree(sources, onlySigma)));
  else if (sources.dimension === 2) batch = oneAtATime(planarSum(sources));
  else if (sources.dimension < FEWEST_DIMENSIONS_FOR_BLOCKS) batch = oneAtATime(denseSum(sources));
  else batch = blockedSum(sources);
  return async (queries: Points, sigma: number, means?: Points): Promise<Float64Array> => {
    const logSums = new Float64Array(queries.count);
    await loop(Math.ceil(queries.count / batch.size), (k) =>
      batch.write(queries, k * batch.size, sigma, logSums, means),
    );
    return logSums;
  };
}
