import type { AnnealSnapshot, Snapshot } from '../sampler/run-types';
import type { Curve } from '../targets/exact/exact';
import { binImage, IMAGE_SIZE, type DensityImage } from './density-image';

type Weighted = Snapshot & Partial<Pick<AnnealSnapshot, 'logWeights' | 'parents'>>;

/** All of a frame's points, binned by weight, where they are too many to keep. */
export interface Census {
  /** Points: one, of the first two coordinates. Traces: the negative phase's, then the positive's. */
  images: DensityImage[];
  /** Points: one for each coordinate. Traces: one, of their means. */
  marginals: Curve[];
  modesFound?: number;
}

export type Counted = Weighted & { census?: Census };

const VALUES_RANGED = 4000;
const TAIL = 0.001;

const marginalBins = (dimension: number) => (dimension <= 2 ? 1024 : 160);

export const censusBytes = (dimension: number) =>
  Math.max(IMAGE_SIZE ** 2, 2 * IMAGE_SIZE * dimension) + 8 * marginalBins(dimension) * dimension;

export const censusOf = (points?: Counted) => points?.census;

export function meanOf({ positions, dimension }: Snapshot, index: number): number {
  let sum = 0;
  for (let k = 0; k < dimension; k++) sum += positions[index * dimension + k];
  return sum / dimension;
}

export function takeCensus(points: Weighted, isTraced: boolean): Census {
  const { count, dimension, positions, logWeights } = points;
  const weights = new Float64Array(count).map((_, i) =>
    logWeights ? Math.exp(logWeights[i]) || 0 : 1,
  );
  const total = weights.reduce((sum, weight) => sum + weight, 0) || 1;
  weights.forEach((weight, i) => (weights[i] = weight / total));
  const bins = marginalBins(dimension);
  if (isTraced) {
    const means = weights.map((_, i) => meanOf(points, i));
    return {
      images: [false, true].map((isPositive) =>
        traceImage(
          points,
          weights.map((weight, i) => (means[i] > 0 === isPositive ? weight : 0)),
        ),
      ),
      marginals: [marginalOf(weights, (i) => means[i], bins)],
    };
  }
  const marginals = Array.from({ length: dimension }, (_, k) =>
    marginalOf(weights, (i) => positions[i * dimension + k], bins),
  );
  if (dimension === 1) return { images: [], marginals };
  const [across, up] = marginals;
  const box = { left: across.low, right: across.high, bottom: up.low, top: up.high };
  const image = binImage(box, IMAGE_SIZE, true, (add) => {
    for (let i = 0; i < count; i++)
      add(positions[i * dimension], positions[i * dimension + 1], weights[i]);
  });
  return { images: [image], marginals };
}

/** One column for each site. */
function traceImage(
  { count, dimension, positions }: Snapshot,
  weights: Float64Array,
): DensityImage {
  const [bottom, top] = rangeOf(Math.min(count, VALUES_RANGED) * dimension, (at) => positions[at]);
  return binImage({ left: 0.5, right: dimension + 0.5, bottom, top }, dimension, false, (add) => {
    for (let i = 0; i < count; i++)
      for (let k = 0; k < dimension && weights[i] > 0; k++)
        add(k + 1, positions[i * dimension + k], weights[i]);
  });
}

/** Where nearly all values lie, with room for the tails. A few that have flown away do not count. */
function rangeOf(count: number, valueOf: (index: number) => number): [number, number] {
  const length = Math.min(count, VALUES_RANGED);
  const values = new Float64Array(length)
    .map((_, i) => valueOf(Math.floor((i * count) / length)))
    .filter(Number.isFinite)
    .sort();
  const cut = Math.floor(TAIL * values.length);
  const [low = 0, high = 0] = [values[cut], values.at(-1 - cut)];
  const room = 0.15 * (high - low) || 1e-6 * Math.abs(low) || 1;
  return [low - room, high + room];
}

/** Each weight is shared between the two nearest grid points, which keeps the mean. */
function marginalOf(
  weights: Float64Array,
  valueOf: (index: number) => number,
  size: number,
): Curve {
  const [low, high] = rangeOf(weights.length, valueOf);
  const spacing = (high - low) / (size - 1);
  const density = new Float64Array(size);
  for (let i = 0; i < weights.length; i++) {
    const at = (valueOf(i) - low) / spacing;
    if (!(at >= 0 && at < size - 1)) continue;
    const below = Math.floor(at);
    density[below] += (weights[i] * (below + 1 - at)) / spacing;
    density[below + 1] += (weights[i] * (at - below)) / spacing;
  }
  return { low, high, density };
}

/** `most` of the points: the first, which keeps their numbering, or else evenly spaced ones. */
export function keptPoints(points: Weighted, most: number, keepsNumbering: boolean): Weighted {
  const { count, dimension, positions, logWeights, parents } = points;
  const source = (i: number) => (keepsNumbering ? i : Math.floor((i * count) / most));
  return {
    dimension,
    count: most,
    positions: new Float32Array(most * dimension).map(
      (_, at) => positions[source(Math.floor(at / dimension)) * dimension + (at % dimension)],
    ),
    logWeights: logWeights && new Float32Array(most).map((_, i) => logWeights[source(i)]),
    parents: parents?.slice(0, most),
  };
}
