import gaussianDraws from '../../../shaders/gaussian-draws.wgsl?raw';
import mcOde from '../../../shaders/mc-ode.wgsl?raw';
import random from '../../../shaders/random.wgsl?raw';
import runningSums from '../../../shaders/running-sums.wgsl?raw';
import targetShader from '../../../shaders/target.wgsl?raw';
import velocity from '../../../shaders/velocity.wgsl?raw';
import type { Points, WeightedPoints } from '../../numerics/points';
import type { Flow, FreshDraws } from '../../sampler/engine';
import { buildTree } from '../tree/build-tree';
import { binnerOnDemand } from './binner-on-demand';
import { createDenseSum, KERNEL_SCALE } from './dense-sum';
import type { Part, Receiver } from './readbacks';
import { RunningSums } from './running-sums';
import { chunking } from './shader-source';
import { shaderOf } from './target-shader';
import { createTreeSum } from './tree-sum';
import { toFloat64, toGpuLog, type Workspace } from './workspace';

/** Something that pulls on points, by adding weighted sources to their running sums. */
interface Field {
  sums: RunningSums;
  /** Resolves to the length, in the points' units, of one unit of the moments. */
  add(points: GPUBuffer, sigma: number): Promise<number>;
  /** Adds to the tally what so many calls of `add` cost, once the device has done them. */
  charge?(calls: number): void;
}

export async function createGpuFlow(space: Workspace, field: Field, start: Points): Promise<Flow> {
  const { count, dimension } = start;
  const { sums } = field;
  const stepping = await space.device.compile(
    'flow step',
    [runningSums, velocity],
    chunking(dimension),
  );
  const points = space.upload(start.positions);
  const pulls = space.create(count * dimension);
  let [unscale, uncharged] = [1, 0];

  const bin = binnerOnDemand(space, { count, dimension, coordinates: points });
  const parsed = (bytes: ArrayBuffer): Points => ({
    count: bytes.byteLength / 4 / dimension,
    dimension,
    positions: toFloat64(bytes),
  });

  function fetch(parts: Part[], receive: Receiver) {
    const calls = uncharged;
    uncharged = 0;
    return space.fetch(parts, (received) => {
      field.charge?.(calls);
      receive(received);
    });
  }

  return {
    async average(sigma) {
      sums.clear();
      unscale = await field.add(points, sigma);
      uncharged++;
    },
    async move({ keep, pull, previousPull }) {
      await space.run(stepping, {
        threads: count,
        cost: 30 * dimension * sums.params.slices,
        buffers: { ...sums.buffers, points, pulls },
        params: { ...sums.params, unscale, keep, pull, previous_pull: previousPull },
      });
    },
    async watch(wanted, receive, binning) {
      const binned = await bin(binning);
      await fetch([[points, wanted * dimension], ...(binned?.parts ?? [])], ([moved, ...bins]) =>
        receive(parsed(moved), binned?.parse(bins)),
      );
    },
    async read(wanted) {
      let parts: Points[] = [];
      await fetch(
        [points, pulls].map((buffer) => [buffer, wanted * dimension]),
        (received) => (parts = received.map(parsed)),
      );
      await space.catchUp();
      return { points: parts[0], pulls: parts[1] };
    },
    dispose: () => space.dispose(),
  };
}

/** Log weights with the largest at zero, where f32 is finest. */
function centredLogWeights({ logWeights }: WeightedPoints): Float64Array {
  const top = logWeights.reduce((most, value) => (value > most ? value : most), -Infinity);
  return logWeights.map((value) => value - top);
}

export async function denseField(
  space: Workspace,
  particles: WeightedPoints,
  rows: number,
  tileRows: number,
): Promise<Field> {
  const { count, dimension } = particles;
  const dense = await createDenseSum(
    space,
    { rows, sources: count, dimension, hasMoments: true },
    tileRows,
  );
  const logWeights = space.upload(
    centredLogWeights(particles).map((value) => toGpuLog(value * Math.LOG2E)),
  );
  const sources = {
    points: space.upload(particles.positions),
    first: 0,
    stride: 1,
    count,
    logWeights,
  };
  return {
    sums: dense.sums,
    async add(points, sigma) {
      await dense.add(points, sources, new Float64Array(dimension).fill(sigma));
      return sigma / KERNEL_SCALE;
    },
  };
}

export async function treeField(
  space: Workspace,
  particles: WeightedPoints,
  rows: number,
): Promise<Field> {
  const tree = await createTreeSum(space, rows, true);
  const logWeights = centredLogWeights(particles).map((value) =>
    value > -1e29 ? value : -Infinity,
  );
  tree.use(buildTree({ ...particles, logWeights }));
  return {
    sums: tree.sums,
    async add(points, sigma) {
      await tree.add(points, sigma);
      return 1;
    },
  };
}

const DRAWS_IN_BLOCK = 128;

export async function freshDrawField(
  space: Workspace,
  { problem: { target, seed, tally }, draws: count }: FreshDraws,
  rows: number,
): Promise<Field> {
  const { dimension } = target;
  const shader = shaderOf(target);
  const chunks = chunking(dimension);
  const [drawing, weighing] = await Promise.all([
    space.device.compile('gaussian draws', [random, gaussianDraws], chunks),
    space.device.compile('mc-ode', [targetShader, shader.code, runningSums, mcOde], {
      ...chunks,
      BLOCK: DRAWS_IN_BLOCK,
    }),
  ]);
  const sums = new RunningSums(
    space,
    { rows, sources: count, dimension, hasMoments: true },
    DRAWS_IN_BLOCK,
  );
  const buffers = {
    draws: space.create(count * chunks.CHUNKS * chunks.LANES),
    target_data: space.upload(shader.data),
  };
  let draw = 0;
  return {
    sums,
    charge: (calls) => (tally.evaluations += calls * rows * count),
    async add(points, sigma) {
      const t = 1 / Math.hypot(1, sigma);
      await space.run(drawing, {
        threads: count,
        cost: 100 * dimension,
        buffers,
        params: { seed, draw: draw++ },
      });
      await sums.addBlocks(weighing, count, {
        threads: rows,
        cost: 50 * dimension + shader.cost,
        buffers: { ...buffers, points },
        params: { t, alpha: sigma * t },
      });
      return 1;
    },
  };
}
