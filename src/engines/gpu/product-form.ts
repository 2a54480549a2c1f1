import centring from '../../../shaders/centring.wgsl?raw';
import type { PointRange } from './point-range';
import { chunking } from './shader-source';
import type { SumSize } from './tile-shapes';
import type { Workspace } from './workspace';

export { default as productPairs } from '../../../shaders/product-pairs.wgsl?raw';

/**
 * The passes of `shaders/centring.wgsl`, which decide on the device whether the matrix-product form
 * is safe. They leave in `centre` what packing must subtract, which is zero if it is not.
 */
export async function createCentring(
  space: Workspace,
  { rows, sources, dimension, hasMoments }: SumSize,
  packing: { scales: GPUBuffer; centre: GPUBuffer },
) {
  const chunks = chunking(dimension);
  const [finding, measuring, deciding] = await Promise.all(
    ['find_centre', 'measure', 'decide'].map((pass) =>
      space.device.compile('centring', [centring], { ...chunks, MOMENTS: hasMoments }, pass),
    ),
  );
  const results = {
    squares: space.create(rows + sources),
    verdict: space.create((1 + chunks.CHUNKS) * chunks.LANES),
  };
  const shared = { ...packing, ...results, largest_squares: space.create(2) };
  const over = ({ points, first, stride, count }: PointRange, firstSquare = 0) => ({
    buffers: { ...shared, points },
    params: { offset: first, stride, count, first_square: firstSquare },
  });
  return {
    buffers: results,
    async decide(queries: PointRange, added: PointRange) {
      const cost = 20 * dimension;
      await space.run(finding, { threads: dimension, cost: 1000, ...over(added) });
      await space.run(measuring, { threads: queries.count, cost, ...over(queries) });
      await space.run(measuring, { threads: added.count, cost, ...over(added, rows) });
      await space.run(deciding, { threads: chunks.CHUNKS, cost: 100, ...over(added) });
    },
  };
}
