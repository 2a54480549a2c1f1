import type { Points } from '../numerics/points';
import type { TargetDescription } from '../targets/target';

export type Drawing = TargetDescription['drawing'];

export const IMAGE_SIZE = 320;
/** A range is judged from this many points, less the share `TAIL` at each end, plus `ROOM`. */
export const [VALUES_RANGED, TAIL, ROOM] = [4000, 0.001, 0.15];

export interface Unbinned {
  count: number;
  dimension: number;
  positions: Float32Array | Float64Array;
  logWeights?: Float32Array | Float64Array;
}

/** Every point of a frame, binned by its share of the weight. */
export interface Bins {
  /** Points: each coordinate's low and high. Traces: their means', and then their values'. */
  ranges: [number, number][];
  /** Points: each coordinate's mass at even knots, ends included. Traces: their means'. */
  marginals: Float64Array[];
  /**
   * In `IMAGE_SIZE` rows from the bottom up. Points: one, of the first two coordinates.
   * Traces: the negative phase's and then the positive's, with a column for each site.
   */
  images: Float64Array[];
  /** The sum of the squared shares. */
  squares: number;
  /** Points with weight: at least one from wherever the image or a lone marginal has any. */
  witnesses: Unbinned;
}

/** Asks an engine for bins. Only `scale` may differ from one frame to the next. */
export interface Binning {
  drawing: Drawing;
  /** The affine map to the coordinates that are drawn, from the engine's times `scale`. */
  place(points: Points): Points;
  scale?: number;
}

export function binShape(drawing: Drawing, dimension: number) {
  const isTraced = drawing === 'traces';
  return {
    axes: isTraced ? 2 : dimension,
    marginals: isTraced ? 1 : dimension,
    knots: dimension <= 2 ? 1024 : 160,
    images: isTraced ? 2 : Math.min(1, dimension - 1),
    columns: isTraced ? dimension : IMAGE_SIZE,
  };
}

export function meanOf({ positions, dimension }: Unbinned, index: number): number {
  let sum = 0;
  for (let k = 0; k < dimension; k++) sum += positions[index * dimension + k];
  return sum / dimension;
}

/** Where nearly all values lie, with room for the tails. A few that have flown away do not count. */
function rangeOf(count: number, valueOf: (point: number, turn: number) => number) {
  const length = Math.min(count, VALUES_RANGED);
  const values = new Float64Array(length)
    .map((_, turn) => valueOf(turn * Math.floor(count / length), turn))
    .filter(Number.isFinite)
    .sort();
  const cut = Math.floor(TAIL * length);
  const [low = 0, high = 0] = [values[cut], values.at(-1 - cut)];
  const room = ROOM * (high - low) || 1e-6 * Math.abs(low) || 1;
  return [low - room, high + room] as [number, number];
}

function sharesOf({ count, logWeights }: Unbinned): Float64Array {
  let top = -Infinity;
  for (const value of logWeights ?? []) if (value > top) top = value;
  const weights = new Float64Array(count).map((_, i) =>
    logWeights ? Math.exp(logWeights[i] - top) || 0 : 1,
  );
  const total = weights.reduce((sum, weight) => sum + weight, 0) || 1;
  return weights.map((weight) => weight / total);
}

/** On the host. `shaders/bins.wgsl` does the same on a GPU. */
export function binPoints(cloud: Unbinned, drawing: Drawing): Bins {
  const { count, dimension, positions } = cloud;
  const shape = binShape(drawing, dimension);
  const isTraced = drawing === 'traces';
  const shares = sharesOf(cloud);
  const means = isTraced ? shares.map((_, i) => meanOf(cloud, i)) : undefined;
  const valueOn = (axis: number) => (i: number, site: number) =>
    means && axis === 0 ? means[i] : positions[i * dimension + (means ? site % dimension : axis)];
  const ranges = Array.from({ length: shape.axes }, (_, axis) => rangeOf(count, valueOn(axis)));

  // Each share is split between the two nearest knots, which keeps the mean.
  const marginals = ranges.slice(0, shape.marginals).map(([low, high], axis) => {
    const [mass, valueOf] = [new Float64Array(shape.knots), valueOn(axis)];
    for (let i = 0; i < count; i++) {
      const at = ((valueOf(i, 0) - low) / (high - low)) * (shape.knots - 1);
      if (!(at >= 0 && at < shape.knots - 1)) continue;
      const below = Math.floor(at);
      mass[below] += shares[i] * (below + 1 - at);
      mass[below + 1] += shares[i] * (at - below);
    }
    return mass;
  });

  const cellOn = (axis: number, value: number) =>
    Math.floor(((value - ranges[axis][0]) / (ranges[axis][1] - ranges[axis][0])) * IMAGE_SIZE);
  const images = Array.from(
    { length: shape.images },
    () => new Float64Array(shape.columns * IMAGE_SIZE),
  );
  function add(image: Float64Array, column: number, row: number, share: number) {
    if (column >= 0 && column < shape.columns && row >= 0 && row < IMAGE_SIZE)
      image[row * shape.columns + column] += share;
  }
  for (let i = 0, at = 0; i < count && images.length > 0; i++, at += dimension) {
    if (!means) add(images[0], cellOn(0, positions[at]), cellOn(1, positions[at + 1]), shares[i]);
    else
      for (let k = 0; k < dimension; k++)
        add(images[Number(means[i] > 0)], k, cellOn(1, positions[at + k]), shares[i]);
  }
  const squares = shares.reduce((sum, share) => sum + share * share, 0);
  return { ranges, marginals, images, squares, witnesses: cloud };
}

/** The same for an engine's own points. */
export function binPlaced(
  points: Points & Pick<Unbinned, 'logWeights'>,
  { drawing, place, scale = 1 }: Binning,
): Bins {
  const placed = place({ ...points, positions: points.positions.map((value) => scale * value) });
  return binPoints({ ...placed, logWeights: points.logWeights?.slice() }, drawing);
}
