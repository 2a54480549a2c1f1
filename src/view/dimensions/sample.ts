import { normalisedWeights } from '../../numerics/points';
import { randomStream } from '../../numerics/random';
import { pick, runningSums } from '../../numerics/sums';

/** A frame's points, a result's, or a file's. */
export interface AnyPoints {
  dimension: number;
  count: number;
  positions: Float32Array | Float64Array;
  logWeights?: Float32Array | Float64Array;
}

export interface Sample extends Omit<AnyPoints, 'logWeights'> {
  /** They sum to 1. A point that is not finite has none. */
  weights: Float64Array;
  isWeighted: boolean;
}

/** Each point's mode, or −1 for a point that is far from them all. */
export type Labels = Int32Array;

const MOST_ROWS = 50_000;
const MOST_VALUES = 1_000_000;

/** Point i stays point i, unless there are too many to sort while the page stays live. */
export function sampleOf(points: AnyPoints, most = mostRows(points.dimension)): Sample {
  const { dimension, count, positions, logWeights } = points;
  const isWeighted = logWeights?.some((value) => value !== logWeights[0]) ?? false;
  const logs = logWeights ? Float64Array.from(logWeights) : new Float64Array(count);
  for (let at = 0; at < count * dimension; at++)
    if (!Number.isFinite(positions[at])) logs[Math.floor(at / dimension)] = -Infinity;
  const sample = { dimension, count, positions, isWeighted, weights: normalisedWeights(logs) };
  return count > most ? thinned(sample, most) : sample;
}

const mostRows = (dimension: number) => Math.min(MOST_ROWS, Math.floor(MOST_VALUES / dimension));

/** One row at random from each stretch: a fixed stride could fall on one chain of several. */
function thinned(sample: Sample, most: number): Sample {
  const { dimension, count, isWeighted } = sample;
  const random = randomStream(1, 'thinning');
  const sums = runningSums(sample.weights);
  const picks = new Map<number, number>();
  for (let stretch = 0; stretch < most; stretch++) {
    const [from, to] = [stretch, stretch + 1].map((edge) => Math.floor((edge * count) / most));
    const row = isWeighted
      ? pick(sums, (stretch + random.uniform()) / most)
      : from + Math.floor(random.uniform() * (to - from));
    if (sample.weights[row] > 0) picks.set(row, (picks.get(row) ?? 0) + 1);
  }
  const positions = new Float64Array(picks.size * dimension);
  [...picks.keys()].forEach((row, i) =>
    positions.set(sample.positions.subarray(row * dimension, (row + 1) * dimension), i * dimension),
  );
  const weights = normalisedWeights(Float64Array.from(picks.values(), Math.log));
  return { dimension, count: picks.size, positions, weights, isWeighted };
}

export function column({ positions, dimension, count }: Sample, coordinate: number): Float64Array {
  const values = new Float64Array(count);
  for (let i = 0; i < count; i++) values[i] = positions[i * dimension + coordinate];
  return values;
}

/** False for a point too light to be seen, which would only stretch the axes. */
export const isVisible = ({ weights, count }: Sample, index: number) =>
  weights[index] * count > 1e-3;
