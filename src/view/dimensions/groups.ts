import { sum } from '../../numerics/sums';
import type { Labels, Sample } from './sample';

/** Points sorted by mode, in coordinates whose sd within a mode is 1. */
export interface Groups {
  dimension: number;
  /** A standard coordinate is (x − origin) / scale. */
  origin: Float64Array;
  scale: Float64Array;
  /** The mean of each mode that has points. */
  means: Float64Array[];
  /** Each point's offset from its mode's mean. The weights sum to 1. */
  offsets: Float64Array[];
  weights: number[];
}

/** Without labels, all the points are one group. Points in no mode are left out. */
export function groupsOf(sample: Sample, labels: Labels | null): Groups {
  const { dimension, positions } = sample;
  const rows = [...sample.weights.keys()].filter(
    (i) => sample.weights[i] > 0 && (!labels || labels[i] >= 0),
  );
  const total = sum(rows.map((i) => sample.weights[i]));
  const weights = rows.map((i) => sample.weights[i] / total);
  const zeros = () => new Float64Array(dimension);
  const origin = zeros().map((_, k) => positions[rows[0] * dimension + k] ?? 0);
  const offsets = rows.map((i) => origin.map((from, k) => positions[i * dimension + k] - from));

  const members = new Map<number, number[]>();
  rows.forEach((i, at) => {
    const label = labels?.[i] ?? 0;
    if (!members.get(label)?.push(at)) members.set(label, [at]);
  });
  const [within, between] = [zeros(), zeros()];
  const means = [...members.values()].map((own) => {
    const share = sum(own.map((at) => weights[at]));
    const mean = zeros();
    for (let k = 0; k < dimension; k++) {
      for (const at of own) mean[k] += (weights[at] * offsets[at][k]) / share;
      for (const at of own) within[k] += weights[at] * (offsets[at][k] -= mean[k]) ** 2;
      between[k] += share * mean[k] ** 2;
    }
    return mean;
  });
  // A coordinate may be constant within each mode, or constant altogether.
  const scale = within.map((variance, k) => Math.sqrt(variance + 1e-24 * between[k]) || 1);
  for (const vector of [...means, ...offsets])
    for (let k = 0; k < dimension; k++) vector[k] /= scale[k];
  return { dimension, origin, scale, means, offsets, weights };
}

/** The correlations within modes, among the first `size` coordinates. Only the lower half is set. */
export function correlations({ offsets, weights }: Groups, size: number): Float64Array {
  const matrix = new Float64Array(size * size);
  offsets.forEach((offset, at) => {
    for (let row = 0; row < size; row++) {
      const weighted = weights[at] * offset[row];
      for (let k = 0; k <= row; k++) matrix[row * size + k] += weighted * offset[k];
    }
  });
  return matrix;
}

/** Beyond this many modes, each is held against the next few alone. */
const MOST_NEIGHBOURS = 32;

/** The step from one mode to another, for pairs of modes. */
export function gapsBetween(means: Float64Array[]): Float64Array[] {
  return means.flatMap((from, at) =>
    means
      .slice(at + 1, at + 1 + MOST_NEIGHBOURS)
      .map((to) => to.map((value, k) => value - from[k])),
  );
}

/** Two modes this many sds apart look separate, and more distance adds little. */
export const CLEAR_GAP = 5;
