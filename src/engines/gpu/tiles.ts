import { randomStream } from '../../numerics/random';
import { EngineError } from '../../sampler/run-types';
import { createDenseSum } from './dense-sum';
import type { Device } from './device';
import { sumLayout, tileShapes, usualShape, type SumSize } from './tile-shapes';
import { Workspace } from './workspace';

/** Says how many queries each thread of an all-pairs kernel should hold. */
export type ChooseTile = (size: SumSize) => Promise<number>;

/** Below this many pairs × dimensions in one sum, compiling other shapes costs more than it saves. */
const WORK_WORTH_CALIBRATING = 2e9;
const TRIAL_WORK = 1e8;

/** The usual shape for light work; for heavy work, the fastest in a short trial on this device. */
export function createTileChooser(device: Device): ChooseTile {
  const chosen = new Map<string, number>();
  return async (size) => {
    const { rows, sources, dimension, hasMoments } = size;
    const usual = usualShape(device, size);
    if (rows * sources * (dimension + 5) < WORK_WORTH_CALIBRATING) return usual;
    // A trial vouches only for the program that it compiled, beside the usual shape that it met.
    const key = JSON.stringify([dimension, hasMoments, usual, sumLayout(device, size)]);
    const shape =
      chosen.get(key) ??
      (await fastestShape(tileShapes(dimension), usual, (tried) => trial(device, size, tried)));
    chosen.set(key, shape);
    return shape;
  };
}

interface Trial {
  shape: number;
  milliseconds: number;
  bits: number[];
}

/**
 * Climbs from the usual shape for as long as the next is clearly faster. A compiler is free to round
 * a shape differently. Such a shape is passed over, since timing must not change what a seed gives.
 */
export async function fastestShape(
  shapes: number[],
  usualRows: number,
  tryShape: (rows: number) => Promise<Trial>,
): Promise<number> {
  const usual = await tryShape(usualRows);
  let best = usual;
  for (const factor of [2, 0.5]) {
    for (let shape = usual.shape * factor; shapes.includes(shape); shape *= factor) {
      const tried = await tryShape(shape).catch(unlessTooLarge);
      if (!tried || tried.milliseconds > 0.9 * best.milliseconds) break;
      if (tried.bits.every((word, at) => word === usual.bits[at])) best = tried;
    }
    if (best !== usual) break;
  }
  return best.shape;
}

/** A browser may refuse a shape for the memory that its threads would need. */
function unlessTooLarge(error: unknown): undefined {
  if (!(error instanceof EngineError && error.code === 'pipeline')) throw error;
}

async function trial(device: Device, size: SumSize, shape: number): Promise<Trial> {
  const { dimension, hasMoments } = size;
  const rows = Math.min(size.rows, device.software ? 2048 : 16_384);
  const work = device.software ? TRIAL_WORK : 20 * TRIAL_WORK;
  const count = Math.min(size.sources, Math.ceil(work / (rows * (dimension + 5))));
  const layout = sumLayout(device, size);
  const random = randomStream(0, 'calibration');
  const space = new Workspace(device);
  try {
    const cloud = (points: number) =>
      space.upload(new Float32Array(points * dimension).map(() => random.normal()));
    const dense = await createDenseSum(
      space,
      { rows, sources: count, dimension, hasMoments },
      shape,
      layout,
    );
    const sources = {
      points: cloud(count),
      first: 0,
      stride: 1,
      count,
      logWeights: hasMoments ? space.create(count) : 0,
    };
    const queries = cloud(rows);
    const { sums, moments } = dense.sums.buffers;
    const result: Trial = { shape, milliseconds: 0, bits: [] };
    // A narrow kernel is summed by differences and a wide one by products, and a run may meet both.
    for (const width of layout.productColumns ? [0.5, 2 * Math.sqrt(dimension)] : [1]) {
      dense.sums.clear();
      let fastest = Infinity;
      for (let round = 0; round < 3; round++) {
        const started = performance.now();
        await dense.add(queries, sources, new Float64Array(dimension).fill(width));
        await device.settle();
        fastest = Math.min(fastest, performance.now() - started);
      }
      const parts = await space.read(
        [sums, 2 * rows],
        [moments, hasMoments ? rows * dimension : 0],
      );
      result.milliseconds += fastest;
      result.bits = result.bits.concat(parts.flatMap((bytes) => [...new Uint32Array(bytes)]));
    }
    return result;
  } finally {
    space.dispose();
  }
}
