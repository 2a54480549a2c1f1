import type { WeightedPoints } from '../../numerics/points';
import { NEGLIGIBLE, type KernelSum } from './kernel-sum';

// Knots are 1/1024 apart. A bundler would make a named constant a variable, and the loops slower.
const KNOTS = new Float64Array(1 - NEGLIGIBLE * 1024).map((_, knot) => Math.exp(-knot / 1024));

/** exp(−depth) to 3e-15 of itself, from the nearest knot. Math.exp would take most of the time. */
function decay(depth: number, knots: Float64Array): number {
  const knot = (depth * 1024 + 0.5) | 0;
  const rest = knot / 1024 - depth;
  return knots[knot] * (1 + rest + rest * rest * (1 / 2 + rest * (1 / 6)));
}

interface Columns {
  xs: Float64Array;
  ys: Float64Array;
  logWeights: Float64Array;
  terms: Float64Array;
}

/** Writes each source's log term, and returns the largest. */
function fillTerms({ xs, ys, logWeights, terms }: Columns, x: number, y: number, rate: number) {
  let top = -Infinity;
  for (let j = 0; j < terms.length; j++) {
    const across = x - xs[j];
    const up = y - ys[j];
    const term = logWeights[j] - rate * (across * across + up * up);
    terms[j] = term;
    if (term > top) top = term;
  }
  return top;
}

function total({ terms }: Columns, top: number, knots: Float64Array): number {
  const deepest = -NEGLIGIBLE;
  let sum = 0;
  for (let j = 0; j < terms.length; j++) {
    const depth = top - terms[j];
    if (depth < deepest) sum += decay(depth, knots);
  }
  return sum;
}

function totalWithMean(
  { xs, ys, terms }: Columns,
  top: number,
  knots: Float64Array,
  mean: Float64Array,
): number {
  const deepest = -NEGLIGIBLE;
  // prettier-ignore
  let sum = 0, x = 0, y = 0;
  for (let j = 0; j < terms.length; j++) {
    const depth = top - terms[j];
    if (!(depth < deepest)) continue;
    const share = decay(depth, knots);
    sum += share;
    x += share * xs[j];
    y += share * ys[j];
  }
  mean[0] = sum > 0 ? x / sum : 0;
  mean[1] = sum > 0 ? y / sum : 0;
  return sum;
}

/** The exact sum in 2-D, in loops small enough for the compiler to keep in registers. */
export function planarSum({ positions, logWeights, count }: WeightedPoints): KernelSum {
  const column = (k: number) => new Float64Array(count).map((_, j) => positions[2 * j + k]);
  const columns = { xs: column(0), ys: column(1), logWeights, terms: new Float64Array(count) };
  return (query, sigma, mean) => {
    const top = fillTerms(columns, query[0], query[1], 1 / (2 * sigma * sigma));
    const sum = mean ? totalWithMean(columns, top, KNOTS, mean) : total(columns, top, KNOTS);
    return top + Math.log(sum);
  };
}
