import { randomStream } from '../../numerics/random';
import { dot, sum } from '../../numerics/sums';
import { cholesky, inverse, times, transposeTimes } from '../../numerics/triangular';
import { CLEAR_GAP, correlations, gapsBetween, type Groups } from './groups';
import type { Sample } from './sample';

/** A point's place along it is coefficients · (x − origin), in sds within a mode. */
export interface Direction {
  origin: Float64Array;
  coefficients: Float64Array;
  /** The coefficients of the standardised coordinates, with length 1. */
  loadings: Float64Array;
  /** False if the modes do not differ along it, and it is only the widest that was left. */
  separates: boolean;
}

const ITERATIONS = 60;
/** Modes whose means are nearer than this many sds differ by little more than noise. */
const LEAST_GAP = 1;

function unit(vector: Float64Array): Float64Array {
  const length = Math.sqrt(dot(vector, vector)) || 1;
  return vector.map((value) => value / length);
}

/** The unit vector, square to those taken, along which `vectors` are longest. By power iteration. */
function longestAlong(vectors: Float64Array[], taken: Float64Array[], size: number): Float64Array {
  const random = randomStream(1, 'directions');
  let direction: Float64Array = new Float64Array(size).map(() => random.normal());
  for (let round = 0; round < ITERATIONS; round++) {
    // A trace of the last round stands in where the vectors have no length left.
    const next = direction.map((value) => 1e-6 * value);
    const add = (vector: Float64Array, share: number) => {
      for (let k = 0; k < size; k++) next[k] += share * vector[k];
    };
    for (const vector of vectors) add(vector, dot(vector, direction));
    for (const other of taken) add(other, -dot(other, next));
    direction = unit(next);
  }
  return direction;
}

/**
 * Fisher's two leading discriminants, with each pair of modes counted only up to a clear gap, so
 * that one far mode cannot crowd the others together. Principal components fill in for those that
 * separate nothing.
 */
export function separatingDirections(groups: Groups): Direction[] {
  const { dimension: size, scale, means, weights } = groups;
  // With few points for the dimension, the correlations are mostly noise.
  const shrink = Math.min(1, size * sum(weights.map((weight) => weight ** 2)));
  const within = correlations(groups, size).map((value, at) =>
    at % (size + 1) === 0 ? 1 : (1 - shrink) * value,
  );
  const root = cholesky(size, within);
  const whitening = inverse(root);
  const gaps = gapsBetween(means.map((mean) => times(whitening, mean, new Float64Array(size))));
  const capped = gaps.map((gap) => {
    const length = Math.max(CLEAR_GAP, Math.sqrt(dot(gap, gap)));
    return gap.map((value) => value / length);
  });
  const rows = Array.from(scale, (_, row) => root.entries.subarray(row * size, (row + 1) * size));
  const middle = scale.map((sd, k) => (sd * sum(means.map((mean) => mean[k]))) / means.length || 0);
  const origin = groups.origin.map((from, k) => from + middle[k]);

  const taken: Float64Array[] = [];
  return [0, 1].map(() => {
    const best = longestAlong(capped, taken, size);
    const separates = gaps.some((gap) => Math.abs(dot(gap, best)) > LEAST_GAP);
    taken.push(separates ? best : longestAlong(rows, taken, size));
    const standard = transposeTimes(whitening, taken.at(-1)!, new Float64Array(size));
    const sign = Math.sign(standard.reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a)));
    return {
      origin,
      coefficients: standard.map((value, k) => (sign * value) / scale[k]),
      loadings: unit(standard.map((value) => sign * value)),
      separates,
    };
  });
}

export function project(sample: Sample, { origin, coefficients }: Direction): Float64Array {
  const { count, dimension, positions } = sample;
  const values = new Float64Array(count);
  for (let i = 0; i < count; i++)
    for (let k = 0; k < dimension; k++)
      values[i] += coefficients[k] * (positions[i * dimension + k] - origin[k]);
  return values;
}

/** "mostly a, b", or how many coordinates share it when no few make up most of it. */
export function describeDirection({ loadings }: Direction, names: string[]): string {
  const order = [...loadings.keys()].sort((a, b) => Math.abs(loadings[b]) - Math.abs(loadings[a]));
  let [count, held] = [0, 0];
  while (count < order.length && held < 0.8) held += loadings[order[count++]] ** 2;
  if (count > 3) return `a mix of ${count}+ coordinates`;
  return `mostly ${order
    .slice(0, count)
    .map((k) => names[k])
    .join(', ')}`;
}
