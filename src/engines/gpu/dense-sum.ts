import allPairs from '../../../shaders/all-pairs.wgsl?raw';
import pack from '../../../shaders/pack.wgsl?raw';
import runningSums from '../../../shaders/running-sums.wgsl?raw';
import type { PointRange } from './point-range';
import { RunningSums } from './running-sums';
import { chunking } from './shader-source';
import { sumLayout, type SumSize } from './tile-shapes';
import type { Workspace } from './workspace';

export interface DenseSources extends PointRange {
  /** Base-2 logarithms: with moments one for each source, the largest 0, and else one for all. */
  logWeights: GPUBuffer | number;
}

/** Distances in units of σ, times this, make the Gaussian kernel exp2(−distance²). */
export const KERNEL_SCALE = Math.sqrt(Math.LOG2E / 2);

/** The exact all-pairs sum. `tileRows` is how many queries each thread holds. */
export async function createDenseSum(
  space: Workspace,
  size: SumSize,
  tileRows: number,
  { block, columns, productColumns } = sumLayout(space.device, size),
) {
  const { rows, dimension, hasMoments } = size;
  const chunks = chunking(dimension);
  // Only large sums use it, so it stays out of the page's first download.
  const products = productColumns ? await import('./product-form') : undefined;
  const sums = new RunningSums(space, size, block);
  const [scales, centre] = [space.create(dimension), space.create(dimension)];
  const [packing, summing, centring] = await Promise.all([
    space.device.compile('pack', [pack], chunks),
    space.device.compile(
      hasMoments ? 'velocity pairs' : 'forward-density pairs',
      products ? [runningSums, allPairs, products.productPairs] : [runningSums, allPairs],
      {
        ...chunks,
        ROWS: tileRows,
        COLUMNS: columns,
        PRODUCT_COLUMNS: productColumns ?? 0,
        BLOCK: block,
        MOMENTS: hasMoments,
        MOMENT_CHUNKS: hasMoments ? chunks.CHUNKS : 0,
      },
      products ? 'by_either_form' : 'by_differences',
    ),
    products?.createCentring(space, size, { scales, centre }),
  ]);
  const queries = space.create(rows * chunks.CHUNKS * chunks.LANES);
  const sources = space.create(size.sources * chunks.CHUNKS * chunks.LANES);
  const packInto = (packed: GPUBuffer, { points, first, stride, count }: PointRange) =>
    space.run(packing, {
      threads: count,
      cost: 20 * dimension,
      buffers: { points, scales, centre, packed },
      params: { offset: first, stride },
    });

  return {
    sums,
    /** Adds the sources' Gaussian kernels, of width `sd` in each coordinate, at each query. */
    async add(queryPoints: GPUBuffer, added: DenseSources, sd: Float64Array) {
      space.write(
        scales,
        sd.map((width) => KERNEL_SCALE / width),
      );
      const allQueries = { points: queryPoints, first: 0, stride: 1, count: rows };
      await centring?.decide(allQueries, added);
      await packInto(queries, allQueries);
      await packInto(sources, added);
      const { count, logWeights } = added;
      const isShared = typeof logWeights === 'number';
      await sums.addBlocks(summing, count, {
        threads: Math.ceil(rows / tileRows),
        cost: tileRows * (3 * dimension + 15),
        buffers: {
          ...centring?.buffers,
          queries,
          sources,
          log_weights: isShared ? scales : logWeights,
        },
        params: { log_weight: isShared ? logWeights : 0 },
      });
    },
    /** Whether the last `add` took the matrix-product form. It waits for the device. */
    async readUsedProducts(): Promise<boolean> {
      if (!centring) return false;
      const [word] = await space.read([centring.buffers.verdict, 1]);
      return new Uint32Array(word)[0] === 1;
    },
  };
}
