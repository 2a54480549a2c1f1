import binsEqual from '../../../shaders/bins-equal.wgsl?raw';
import binsWeighted from '../../../shaders/bins-weighted.wgsl?raw';
import binsShader from '../../../shaders/bins.wgsl?raw';
import particle from '../../../shaders/particle.wgsl?raw';
import summary from '../../../shaders/summary.wgsl?raw';
import { emptyPoints } from '../../numerics/points';
import {
  binShape,
  IMAGE_SIZE,
  ROOM,
  TAIL,
  VALUES_RANGED,
  type Binning,
  type Bins,
} from '../../sampler/bins';
import type { Part } from './readbacks';
import type { Workspace } from './workspace';

/** The number that stands for all the weight. Rounding may double a sum, and it still fits. */
const WHOLE = 2 ** 31 - 128;
/** The most numbers that the witnesses of a frame take. */
const WITNESS_WORDS = 2 ** 16;

export interface Binned {
  count: number;
  dimension: number;
  coordinates: GPUBuffer;
  /** Without these, the points weigh the same. */
  weights?: { particles: GPUBuffer; summary: GPUBuffer };
}

/** An affine map's value at the origin, and then what a unit of each coordinate adds to that. */
function lensOf(place: Binning['place'], dimension: number): Float64Array {
  const probes = emptyPoints(1 + dimension, dimension);
  for (let k = 0; k < dimension; k++) probes.positions[(1 + k) * dimension + k] = 1;
  const { positions } = place(probes);
  return positions.map((value, at) => (at < dimension ? value : value - positions[at % dimension]));
}

/** Bins points where they are, so that a frame costs the host the same however many it has. */
export async function createBinner(
  space: Workspace,
  { count, dimension, coordinates, weights }: Binned,
  { drawing, place }: Binning,
) {
  const shape = binShape(drawing, dimension);
  const hasGrid = drawing === 'points' && dimension > 1;
  const witnessColumns = hasGrid ? Math.floor(Math.sqrt(WITNESS_WORDS / dimension)) : shape.knots;
  const witnessCount = witnessColumns ** (hasGrid ? 2 : 1);
  const ranged = Math.min(count, VALUES_RANGED);
  const constants = {
    D: dimension,
    TRACED: drawing === 'traces',
    MARGINALS: shape.marginals,
    KNOTS: shape.knots,
    IMAGES: shape.images,
    COLUMNS: shape.columns,
    IMAGE_SIZE,
    WITNESS_COLUMNS: witnessColumns,
    RANGED: ranged,
    CUT: Math.floor(TAIL * ranged),
    ROOM_PERCENT: Math.round(100 * ROOM),
    WHOLE,
  };
  const files = [binsShader, ...(weights ? [particle, summary, binsWeighted] : [binsEqual])];
  const [placing, ranging, binning, gathering] = await Promise.all(
    ['place', 'find_ranges', 'bin', 'gather_witnesses'].map((entryPoint) =>
      space.device.compile('bins', files, constants, entryPoint),
    ),
  );
  const [firstImage, imageSize] = [shape.marginals * shape.knots, shape.columns * IMAGE_SIZE];
  const firstWitness = firstImage + shape.images * imageSize;
  const buffers = {
    coordinates,
    ...weights,
    lens: space.upload(lensOf(place, dimension)),
    placed: space.create(count * (dimension + 1)),
    ranges: space.create(2 * shape.axes),
    cells: space.create(firstWitness + witnessCount),
    witnesses: space.create(witnessCount * dimension),
  };
  const parts: Part[] = [
    [buffers.ranges, 2 * shape.axes],
    [buffers.cells, firstWitness + witnessCount],
    [buffers.witnesses, witnessCount * dimension],
  ];

  return {
    /** Queues the work, and gives the parts to fetch for `parse`. */
    async bin(scale = 1): Promise<Part[]> {
      const inputs = { buffers, params: { count, scale } };
      space.clear(buffers.cells);
      await space.run(placing, { threads: count, cost: 10 * dimension ** 2, ...inputs });
      await space.run(ranging, { threads: shape.axes, cost: 30 * ranged, ...inputs });
      await space.run(binning, { threads: count, cost: 200 * dimension, ...inputs });
      await space.run(gathering, { threads: witnessCount, cost: 10 * dimension, ...inputs });
      return parts;
    },
    parse([rangeBytes, cellBytes, witnessBytes]: ArrayBuffer[], ess = count): Bins {
      const [ends, cells] = [new Float32Array(rangeBytes), new Uint32Array(cellBytes)];
      const masses = (number: number, first: number, size: number) =>
        Array.from({ length: number }, (_, k) =>
          new Float64Array(size).map((_, at) => cells[first + k * size + at] / WHOLE),
        );
      const positions = new Float32Array(witnessBytes).filter(
        (_, at) => cells[firstWitness + Math.floor(at / dimension)] > 0,
      );
      return {
        ranges: Array.from({ length: shape.axes }, (_, k) => [ends[2 * k], ends[2 * k + 1]]),
        marginals: masses(shape.marginals, 0, shape.knots),
        images: masses(shape.images, firstImage, imageSize),
        squares: 1 / ess,
        witnesses: { count: positions.length / dimension, dimension, positions },
      };
    },
  };
}
