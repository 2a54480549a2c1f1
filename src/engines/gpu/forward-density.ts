import forwardDensity from '../../../shaders/forward-density.wgsl?raw';
import particle from '../../../shaders/particle.wgsl?raw';
import runningSums from '../../../shaders/running-sums.wgsl?raw';
import type { Move } from '../../sampler/engine';
import type { KernelMethod } from '../../sampler/run-types';
import { levelGroups, whitenedMeans, type LevelGroup } from '../levels';
import { buildTree } from '../tree/build-tree';
import { createDenseSum } from './dense-sum';
import { chunking } from './shader-source';
import type { ChooseTile } from './tiles';
import { createTreeSum } from './tree-sum';
import { toFloat64, type Workspace } from './workspace';

interface Moved {
  coordinates: GPUBuffer;
  means: GPUBuffer;
  particles: GPUBuffer;
}

interface Cloud {
  count: number;
  dimension: number;
}

/** Returns the pass that sets each particle's weight to π_λ / p̂. */
export async function createForwardDensity(
  space: Workspace,
  cloud: Cloud,
  kernels: KernelMethod,
  chooseTile: ChooseTile,
) {
  const [{ sums, addKernels }, weighing] = await Promise.all([
    kernels === 'tree' ? byTree(space, cloud) : byPairs(space, cloud, chooseTile),
    space.device.compile(
      'forward-density weights',
      [particle, runningSums, forwardDensity],
      chunking(cloud.dimension),
    ),
  ]);
  return async (moved: Moved, move: Move) => {
    sums.clear();
    await addKernels(moved, levelGroups(move, cloud.count));
    await space.run(weighing, {
      threads: cloud.count,
      cost: 50 * sums.params.slices,
      buffers: { ...sums.buffers, particles: moved.particles },
      params: { ...sums.params, lambda: move.kernel.lambda },
    });
  };
}

async function byPairs(space: Workspace, { count, dimension }: Cloud, chooseTile: ChooseTile) {
  const size = { rows: count, sources: count, dimension, hasMoments: false };
  const dense = await createDenseSum(space, size, await chooseTile(size));
  return {
    sums: dense.sums,
    async addKernels({ coordinates, means }: Moved, groups: LevelGroup[]) {
      for (const group of groups) {
        await dense.add(
          coordinates,
          { ...group, points: means, logWeights: group.logWeight * Math.LOG2E },
          group.level.sd,
        );
      }
    },
  };
}

async function byTree(space: Workspace, cloud: Cloud) {
  const tree = await createTreeSum(space, cloud.count, false);
  return {
    sums: tree.sums,
    async addKernels({ coordinates, means }: Moved, groups: LevelGroup[]) {
      const [bytes] = await space.read([means, 2 * cloud.count]);
      const points = { ...cloud, positions: toFloat64(bytes) };
      for (const group of groups) {
        tree.use(buildTree(whitenedMeans(points, group), 1));
        await tree.add(coordinates, 1, group.level.sd);
      }
    },
  };
}
