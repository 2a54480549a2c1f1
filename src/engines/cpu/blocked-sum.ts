import { middleOf, type Points, type WeightedPoints } from '../../numerics/points';
import { NEGLIGIBLE, type BatchSum } from './kernel-sum';

const BATCH = 4;

/** Dot products of four queries, interleaved, with every source: two sources at a time. */
function multiply(
  queries: Float64Array,
  sources: Float64Array,
  dimension: number,
  products: Float64Array,
): void {
  for (let at = 0, out = 0; at < sources.length; at += dimension, out += 2 * BATCH) {
    // prettier-ignore
    let a0 = 0, a1 = 0, a2 = 0, a3 = 0, b0 = 0, b1 = 0, b2 = 0, b3 = 0;
    for (let q = 0; q < BATCH * dimension; q += BATCH, at++) {
      // prettier-ignore
      const a = sources[at], b = sources[at + dimension], q0 = queries[q], q1 = queries[q + 1], q2 = queries[q + 2], q3 = queries[q + 3];
      a0 += a * q0;
      a1 += a * q1;
      a2 += a * q2;
      a3 += a * q3;
      b0 += b * q0;
      b1 += b * q1;
      b2 += b * q2;
      b3 += b * q3;
    }
    products[out] = a0;
    products[out + 1] = a1;
    products[out + 2] = a2;
    products[out + 3] = a3;
    products[out + 4] = b0;
    products[out + 5] = b1;
    products[out + 6] = b2;
    products[out + 7] = b3;
  }
}

/** Adds every source, times its share, to each of four interleaved moments. */
function accumulate(
  shares: Float64Array,
  sources: Float64Array,
  dimension: number,
  moments: Float64Array,
): void {
  for (let start = 0, s = 0; start < sources.length; start += 2 * dimension, s += 2 * BATCH) {
    // prettier-ignore
    const a0 = shares[s], a1 = shares[s + 1], a2 = shares[s + 2], a3 = shares[s + 3], b0 = shares[s + 4], b1 = shares[s + 5], b2 = shares[s + 6], b3 = shares[s + 7];
    if (a0 + a1 + a2 + a3 + b0 + b1 + b2 + b3 === 0) continue;
    for (let m = 0, at = start; m < BATCH * dimension; m += BATCH, at++) {
      const a = sources[at];
      const b = sources[at + dimension];
      moments[m] += a0 * a + b0 * b;
      moments[m + 1] += a1 * a + b1 * b;
      moments[m + 2] += a2 * a + b2 * b;
      moments[m + 3] += a3 * a + b3 * b;
    }
  }
}

/**
 * The exact sum in many dimensions, as small matrix products whose operands stay in registers.
 * Expanding |q − x|² loses digits, but about the cloud's own centre float64 has them to spare.
 */
export function blockedSum(cloud: WeightedPoints): BatchSum {
  const { count, dimension, logWeights } = cloud;
  const centre = middleOf(cloud);
  const even = count + (count % 2);
  const sources = new Float64Array(even * dimension);
  const norms = new Float64Array(count);
  for (let at = 0; at < count * dimension; at++) {
    sources[at] = cloud.positions[at] - centre[at % dimension];
    norms[Math.floor(at / dimension)] += sources[at] ** 2;
  }
  const [batch, moments] = [
    new Float64Array(BATCH * dimension),
    new Float64Array(BATCH * dimension),
  ];
  const terms = new Float64Array(BATCH * even);
  const totals = new Float64Array(BATCH);

  /** Turns one query's dot products into shares of its largest term, and returns that term's log. */
  function toShares(row: number, rate: number): number {
    let top = -Infinity;
    for (let j = 0, at = row; j < count; j++, at += BATCH) {
      terms[at] = logWeights[j] + rate * (2 * terms[at] - norms[j]);
      if (terms[at] > top) top = terms[at];
    }
    let total = 0;
    for (let j = 0, at = row; j < count; j++, at += BATCH) {
      terms[at] = terms[at] - top > NEGLIGIBLE ? Math.exp(terms[at] - top) : 0;
      total += terms[at];
    }
    totals[row] = total;
    return top;
  }

  function write(
    queries: Points,
    first: number,
    sigma: number,
    logSums: Float64Array,
    means?: Points,
  ): void {
    const rows = Math.min(BATCH, queries.count - first);
    const rate = 1 / (2 * sigma * sigma);
    batch.fill(0);
    for (let row = 0; row < rows; row++) {
      for (let k = 0; k < dimension; k++)
        batch[k * BATCH + row] = queries.positions[(first + row) * dimension + k] - centre[k];
    }
    multiply(batch, sources, dimension, terms);
    for (let row = 0; row < rows; row++) {
      let norm = 0;
      for (let k = 0; k < dimension; k++) norm += batch[k * BATCH + row] ** 2;
      logSums[first + row] = toShares(row, rate) - rate * norm + Math.log(totals[row]);
    }
    if (!means) return;
    accumulate(terms, sources, dimension, moments.fill(0));
    for (let row = 0; row < rows; row++) {
      for (let k = 0; k < dimension; k++) {
        means.positions[(first + row) * dimension + k] =
          centre[k] + moments[k * BATCH + row] / totals[row];
      }
    }
  }

  return { size: BATCH, write };
}
