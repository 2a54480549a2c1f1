import { randomStream } from '../numerics/random';

export function pointsFrom(rows: number[][], logWeights = rows.map(() => 0)) {
  return {
    count: rows.length,
    dimension: rows[0].length,
    positions: Float64Array.from(rows.flat()),
    logWeights: Float64Array.from(logWeights),
  };
}

/** Gaussian points that f32 holds exactly, so that both engines see the same input. */
export function randomCloud(
  seed,
  count,
  dimension,
  { spread = 1, centre = 0, weightSpread = 0 } = {},
) {
  const random = randomStream(seed, 'test cloud');
  const draw = (length, scale, shift) =>
    new Float64Array(length).map(() => Math.fround(shift + scale * random.normal()));
  return {
    count,
    dimension,
    positions: draw(count * dimension, spread, centre),
    logWeights: draw(count, weightSpread, 0),
  };
}

export function largestGap(actual: ArrayLike<number>, expected: ArrayLike<number>) {
  if (actual.length !== expected.length) return Infinity;
  let largest = 0;
  for (let i = 0; i < actual.length; i++) {
    if (actual[i] !== expected[i]) largest = Math.max(largest, Math.abs(actual[i] - expected[i]));
  }
  return largest;
}

/** The textbook kernel sum: its log, and the sources' mean under it, for each query. */
export function plainSums(sources, queries, sigma) {
  const { dimension, count, positions, logWeights } = sources;
  const logSums = new Float64Array(queries.count);
  const means = new Float64Array(queries.count * dimension);
  const terms = new Float64Array(count);
  for (let q = 0; q < queries.count; q++) {
    let top = -Infinity;
    for (let j = 0; j < count; j++) {
      let squares = 0;
      for (let k = 0; k < dimension; k++) {
        squares += (queries.positions[q * dimension + k] - positions[j * dimension + k]) ** 2;
      }
      terms[j] = logWeights[j] - squares / (2 * sigma * sigma);
      top = Math.max(top, terms[j]);
    }
    const shares = terms.map((term) => Math.exp(term - top));
    const total = shares.reduce((sum, share) => sum + share);
    logSums[q] = top + Math.log(total);
    shares.forEach((share, j) => {
      for (let k = 0; k < dimension; k++)
        means[q * dimension + k] += (share / total) * positions[j * dimension + k];
    });
  }
  return { logSums, means };
}
