import type { Device } from './device';
import { SUMS_IN_FLIGHT } from './running-sums';
import { chunking } from './shader-source';

export interface SumSize {
  rows: number;
  sources: number;
  dimension: number;
  /** The velocity kernel keeps weighted sums of the sources. The forward density does not. */
  hasMoments: boolean;
}

/** What sets the order of a sum's additions. It follows from the sizes, and never from a timing. */
export interface SumLayout {
  /** The sources that a thread adds up before it merges its sums. */
  block: number;
  /** The sources that it holds at a time. */
  columns: number;
  /** The same in the matrix-product form. Absent if that form is not to be compiled. */
  productColumns?: number;
}

type Adapter = Pick<Device, 'software'>;

/** From this many pairs × dimensions in one sum, a longer shader repays its compiling. */
const LARGE_WORK = 5e8;
/** In fewer dimensions the distances are too small a part of the work. */
const FEWEST_DIMENSIONS_FOR_PRODUCTS = 16;
/** Queries × dimension in a thread. Larger tiles take too long to compile. */
const LARGEST_TILE = 1600;

/**
 * A software adapter pays dearly for each load, which a tile's rows share, and for each update of
 * a moment, which its columns share. Its arrays are in memory anyway, so only compiling limits them.
 * `tile` is the most queries × dimension.
 */
const SOFTWARE = {
  mostRows: 16,
  small: {
    density: { tile: 800, columns: 2, productColumns: undefined },
    velocity: { tile: 800, columns: 2, productColumns: undefined },
  },
  large: {
    density: { tile: 1600, columns: 1, productColumns: 1 },
    velocity: { tile: 800, columns: 2, productColumns: 4 },
  },
};

/** A real GPU needs many threads, and a tile that outgrows a thread's registers spills to memory. */
const HARDWARE = {
  mostRows: 4,
  /** For the queries, their moments and one source. */
  registers: 128,
  fewestThreads: 16_384,
  shortestBlock: 64,
};

const isLarge = ({ rows, sources, dimension }: SumSize) =>
  dimension >= FEWEST_DIMENSIONS_FOR_PRODUCTS && rows * sources * dimension >= LARGE_WORK;

const softwareShape = (size: SumSize) =>
  SOFTWARE[isLarge(size) ? 'large' : 'small'][size.hasMoments ? 'velocity' : 'density'];

const sumsInFlight = ({ rows, sources }: SumSize, block: number) =>
  rows * Math.max(1, Math.min(Math.ceil(sources / block), Math.floor(SUMS_IN_FLIGHT / rows)));

/** The numbers of queries that a thread may hold. */
export function tileShapes(dimension: number): number[] {
  return [1, 2, 4, 8, 16, 32].filter((rows) => rows * dimension <= LARGEST_TILE);
}

export function sumLayout({ software }: Adapter, size: SumSize): SumLayout {
  const { rows, sources, dimension } = size;
  let block = dimension <= 8 ? 512 : 256;
  if (!software) {
    // Shorter blocks make more slices, and so more threads, of a small sum.
    const sumsWanted = HARDWARE.mostRows * HARDWARE.fewestThreads;
    while (block > HARDWARE.shortestBlock && (rows * sources) / block < sumsWanted) block /= 2;
  }
  if (chunking(dimension).CHUNKS === 1) return { block, columns: 4 };
  if (!software) return { block, columns: 1, productColumns: isLarge(size) ? 1 : undefined };
  const { columns, productColumns } = softwareShape(size);
  return { block, columns, productColumns };
}

/** How many queries a thread holds, unless a trial finds a faster shape with the same bits. */
export function usualShape(adapter: Adapter, size: SumSize): number {
  const { dimension, hasMoments } = size;
  const { CHUNKS, LANES } = chunking(dimension);
  const sums = sumsInFlight(size, sumLayout(adapter, size).block);
  const suitsSoftware = (rows: number) =>
    rows <= SOFTWARE.mostRows && rows * dimension <= softwareShape(size).tile;
  const suitsHardware = (rows: number) =>
    rows <= HARDWARE.mostRows &&
    ((hasMoments ? 2 : 1) * rows + 1) * CHUNKS * LANES <= HARDWARE.registers &&
    sums / rows >= HARDWARE.fewestThreads;
  return tileShapes(dimension).findLast(adapter.software ? suitsSoftware : suitsHardware) ?? 1;
}
