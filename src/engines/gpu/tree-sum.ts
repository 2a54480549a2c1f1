import runningSums from '../../../shaders/running-sums.wgsl?raw';
import treeSum from '../../../shaders/tree-sum.wgsl?raw';
import {
  LOG_EXPANSION_TOLERANCE,
  LOG_SKIP_TOLERANCE,
  ORDER,
  type GaussTree,
} from '../tree/build-tree';
import { RunningSums } from './running-sums';
import { chunking } from './shader-source';
import type { Workspace } from './workspace';

/** The sum over a tree that the host builds and the GPU walks, one query a thread. */
export async function createTreeSum(space: Workspace, rows: number, hasMoments: boolean) {
  const sums = new RunningSums(space, { rows, sources: 1, dimension: 2, hasMoments }, 1);
  const walking = await space.device.compile(
    hasMoments ? 'velocity tree' : 'forward-density tree',
    [runningSums, treeSum],
    {
      ...chunking(2),
      ORDER,
      MOMENTS: hasMoments,
    },
  );
  let buffers: Record<string, GPUBuffer> = {};
  let nodeCount = 0;

  return {
    sums,
    use(tree: GaussTree) {
      Object.values(buffers).forEach((buffer) => space.release(buffer));
      buffers = {
        nodes: space.upload(tree.nodes),
        expansions: space.upload(tree.moments),
        points: space.upload(tree.points),
      };
      nodeCount = tree.nodeCount;
    },
    /** Adds the tree's kernels of width `sigma` at each query, which is first divided by `unit`. */
    add: (queries: GPUBuffer, sigma: number, unit: ArrayLike<number> = [1, 1]) =>
      space.run(walking, {
        threads: rows,
        cost: 20_000,
        buffers: { ...sums.buffers, ...buffers, queries },
        params: {
          node_count: nodeCount,
          scale_x: 1 / unit[0],
          scale_y: 1 / unit[1],
          inverse_sigma: 1 / sigma,
          skip_limit: LOG_SKIP_TOLERANCE,
          error_limit: LOG_EXPANSION_TOLERANCE + ORDER * Math.log(sigma),
        },
      }),
  };
}
