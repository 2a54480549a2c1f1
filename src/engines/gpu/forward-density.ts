import course from '../../../shaders/course.wgsl?raw';
import forwardDensity from '../../../shaders/forward-density.wgsl?raw';
import particle from '../../../shaders/particle.wgsl?raw';
import runningSums from '../../../shaders/running-sums.wgsl?raw';
import whiten from '../../../shaders/whiten.wgsl?raw';
import type { KernelMethod } from '../../sampler/run-types';
import { groupsOf, whitenedMeans, type Group } from '../levels';
import { buildTree } from '../tree/build-tree';
import { parseCourse, type Course } from './course';
import { createDenseSum } from './dense-sum';
import type { RunningSums } from './running-sums';
import { chunking } from './shader-source';
import type { ChooseTile } from './tiles';
import { createTreeSum } from './tree-sum';
import { toFloat64, type Workspace } from './workspace';

/** Particles on the device, with the means and the kernel table of their last move. */
export interface Cloud {
  count: number;
  dimension: number;
  course: Course;
  coordinates: GPUBuffer;
  particles: GPUBuffer;
  means: GPUBuffer;
  kernel: GPUBuffer;
}

interface KernelSum {
  sums: RunningSums;
  /** Gives the way to add a group's kernels, with peaks of 1. There is none if the device has halted. */
  prepare(levels: number): Promise<((group: Group) => Promise<void>) | undefined>;
}

/** Returns the pass that sets each particle's weight to π_λ / p̂. */
export async function createForwardDensity(
  space: Workspace,
  cloud: Cloud,
  kernels: KernelMethod,
  chooseTile: ChooseTile,
) {
  const { count, particles, kernel } = cloud;
  const [{ sums, prepare }, weighing] = await Promise.all([
    kernels === 'tree' ? byTree(space, cloud) : byPairs(space, cloud, chooseTile),
    space.device.compile(
      'forward-density weights',
      [course, particle, runningSums, forwardDensity],
      chunking(cloud.dimension),
    ),
  ]);
  const buffers = {
    ...sums.buffers,
    particles,
    kernel,
    course: cloud.course.buffer,
    log_forwards: space.create(count),
  };
  return async (levels: number, draw: number) => {
    const addKernels = await prepare(levels);
    if (!addKernels) return;
    for (const group of groupsOf(levels, draw, count)) {
      sums.clear();
      await addKernels(group);
      await space.run(weighing, {
        threads: count,
        cost: 50 * sums.params.slices,
        buffers,
        params: { ...sums.params, level: group.index, is_first: Number(group.first === 0) },
      });
    }
  };
}

async function byPairs(space: Workspace, cloud: Cloud, chooseTile: ChooseTile): Promise<KernelSum> {
  const { count, dimension, coordinates, means, kernel } = cloud;
  const size = { rows: count, sources: count, dimension, hasMoments: false };
  const [dense, whitening] = await Promise.all([
    chooseTile(size).then((tile) => createDenseSum(space, size, tile)),
    space.device.compile('whiten', [whiten], { D: dimension }),
  ]);
  const [queries, sources] = [space.create(count * dimension), space.create(count * dimension)];
  const ones = new Float64Array(dimension).fill(1);
  const whitenInto = (whitened: GPUBuffer, points: GPUBuffer, level: number) =>
    space.run(whitening, {
      threads: count,
      cost: 20 * dimension,
      buffers: { kernel, points, whitened },
      params: { level },
    });

  async function addKernels(group: Group) {
    await whitenInto(queries, coordinates, group.index);
    await whitenInto(sources, means, group.index);
    await dense.add(queries, { ...group, points: sources, logWeights: 0 }, ones);
  }
  return { sums: dense.sums, prepare: async () => addKernels };
}

/** The host builds the tree, and so has to wait for the means. */
async function byTree(space: Workspace, cloud: Cloud): Promise<KernelSum> {
  const { count, dimension, coordinates, means, kernel } = cloud;
  const tree = await createTreeSum(space, count, false);
  const levelWords = 4 * (dimension + 1);
  return {
    sums: tree.sums,
    async prepare(levels) {
      const [state, positions, table] = await space.read(
        cloud.course.whole,
        [means, count * dimension],
        [kernel, levels * levelWords],
      );
      if (!parseCourse(state).isLive) return undefined;
      const points = { count, dimension, positions: toFloat64(positions) };
      const coefficients = new Float32Array(table);
      return (group) => {
        const sd = new Float64Array(dimension).map(
          (_, k) => coefficients[group.index * levelWords + 4 * k + 3],
        );
        tree.use(buildTree(whitenedMeans(points, { ...group, level: { sd }, logWeight: 0 }), 1));
        return tree.add(coordinates, 1, sd);
      };
    },
  };
}
