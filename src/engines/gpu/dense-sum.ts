import allPairs from '../../../shaders/all-pairs.wgsl?raw';
import pack from '../../../shaders/pack.wgsl?raw';
import runningSums from '../../../shaders/running-sums.wgsl?raw';
import type { Device } from './device';
import { RunningSums } from './running-sums';
import { chunking } from './shader-source';
import type { Workspace } from './workspace';

export interface SumSize {
  rows: number;
  sources: number;
  dimension: number;
  /** The velocity kernel keeps weighted sums of the sources. The forward density does not. */
  hasMoments: boolean;
}

export interface DenseSources {
  points: GPUBuffer;
  first: number;
  stride: number;
  count: number;
  /** Base-2 logarithms: one for each source when there are moments, and else one for all. */
  logWeights: GPUBuffer | number;
}

/** Distances in units of σ, times this, make the Gaussian kernel exp2(−distance²). */
export const KERNEL_SCALE = Math.sqrt(Math.LOG2E / 2);

/**
 * A real GPU has no registers for a second long source. A software adapter keeps its arrays in
 * memory anyway, and a second source halves its visits to them.
 */
function sourcesAtATime({ software }: Device, chunks: number): number {
  if (chunks === 1) return 4;
  return software ? 2 : 1;
}

/** The exact all-pairs sum. `tileRows` is how many queries each thread holds. */
export async function createDenseSum(space: Workspace, size: SumSize, tileRows: number) {
  const { rows, dimension, hasMoments } = size;
  const chunks = chunking(dimension);
  const sums = new RunningSums(space, size, dimension <= 8 ? 512 : 256);
  const [packing, summing] = await Promise.all([
    space.device.compile('pack', [pack], chunks),
    space.device.compile(
      hasMoments ? 'velocity pairs' : 'forward-density pairs',
      [runningSums, allPairs],
      {
        ...chunks,
        ROWS: tileRows,
        COLUMNS: sourcesAtATime(space.device, chunks.CHUNKS),
        BLOCK: sums.block,
        MOMENTS: hasMoments,
        MOMENT_CHUNKS: hasMoments ? chunks.CHUNKS : 0,
      },
    ),
  ]);
  const scales = space.create(dimension);
  const queries = space.create(rows * chunks.CHUNKS * chunks.LANES);
  const sources = space.create(size.sources * chunks.CHUNKS * chunks.LANES);
  const packInto = (
    packed: GPUBuffer,
    points: GPUBuffer,
    threads: number,
    offset: number,
    stride: number,
  ) =>
    space.run(packing, {
      threads,
      cost: 20 * dimension,
      buffers: { points, scales, packed },
      params: { offset, stride },
    });

  return {
    sums,
    /** Adds the sources' Gaussian kernels, of width `sd` in each coordinate, at each query. */
    async add(
      queryPoints: GPUBuffer,
      { points, first, stride, count, logWeights }: DenseSources,
      sd: Float64Array,
    ) {
      space.write(
        scales,
        sd.map((width) => KERNEL_SCALE / width),
      );
      await packInto(queries, queryPoints, rows, 0, 1);
      await packInto(sources, points, count, first, stride);
      const isShared = typeof logWeights === 'number';
      await sums.addBlocks(summing, count, {
        threads: Math.ceil(rows / tileRows),
        cost: tileRows * (3 * dimension + 15),
        buffers: { queries, sources, log_weights: isShared ? scales : logWeights },
        params: { log_weight: isShared ? logWeights : 0 },
      });
    },
  };
}
