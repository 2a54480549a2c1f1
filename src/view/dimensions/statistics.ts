import { range } from 'd3-array';
import { firstAbove, pick, runningSums, sum } from '../../numerics/sums';
import { formatNumber } from '../format';
import { mix } from '../viewport';
import { column, type Labels, type Sample } from './sample';

export const PROBABILITIES = [0.05, 0.25, 0.5, 0.75, 0.95];

export interface Summary {
  mean: number;
  /** NaN for a single point. */
  sd: number;
  /** At `PROBABILITIES`. */
  quantiles: number[];
}

/** Coordinates' figures over the chosen points. Empty if none of them has weight. */
export function summarise(
  sample: Sample,
  chosen: Uint8Array | null = null,
  coordinates = range(sample.dimension),
): Summary[] {
  const rows = [...sample.weights.keys()].filter(
    (i) => sample.weights[i] > 0 && (!chosen || chosen[i]),
  );
  if (rows.length === 0) return [];
  const picked = (from: Float64Array) => new Float64Array(rows.length).map((_, i) => from[rows[i]]);
  const total = sum(picked(sample.weights));
  const weights = picked(sample.weights).map((weight) => weight / total);
  const freedom = 1 - sum(weights.map((weight) => weight ** 2));
  return coordinates.map((k) => {
    const values = picked(column(sample, k));
    // Offsets from one of the values, so that a narrow coordinate far from zero loses no digits.
    const origin = values[0];
    let [shift, squares] = [0, 0];
    for (let i = 0; i < rows.length; i++) shift += weights[i] * (values[i] - origin);
    for (let i = 0; i < rows.length; i++) squares += weights[i] * (values[i] - origin - shift) ** 2;
    const quantiles = sample.isWeighted
      ? weightedQuantiles(values, weights)
      : evenQuantiles(values);
    return {
      mean: origin + shift,
      sd: freedom > 0 ? Math.sqrt(squares / freedom) : NaN,
      quantiles,
    };
  });
}

/** Interpolated, as R and NumPy do by default. */
export function quantileOf(sorted: Float64Array, probability: number): number {
  const place = probability * (sorted.length - 1);
  return mix(sorted[Math.floor(place)], sorted[Math.ceil(place)], place % 1);
}

function evenQuantiles(values: Float64Array): number[] {
  const sorted = values.toSorted();
  return PROBABILITIES.map((probability) => quantileOf(sorted, probability));
}

/** Not interpolated, since a neighbour with next to no weight must not pull a quantile. */
function weightedQuantiles(values: Float64Array, weights: Float64Array): number[] {
  // Sorting bare numbers and looking each one up is far quicker than sorting with a comparator.
  const sorted = values.toSorted();
  const shares = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) {
    const above = firstAbove(sorted, values[i]);
    shares[sorted[above] > values[i] ? above - 1 : above] += weights[i];
  }
  const sums = runningSums(shares);
  return PROBABILITIES.map((probability) => sorted[pick(sums, probability)]);
}

/** The share of the weight in each mode, with that in no mode last. */
export function modeShares({ weights }: Sample, labels: Labels, modeCount: number): number[] {
  const shares = new Array<number>(modeCount + 1).fill(0);
  labels.forEach((label, i) => (shares[label < 0 ? modeCount : label] += weights[i]));
  return shares;
}

/** The width that decides a row's digits. Under heavy tails the sd would leave too few. */
export function widthOf({ sd, quantiles }: Summary): number {
  return Math.min(sd, quantiles[3] - quantiles[1] || sd);
}

/** With as many digits as show a hundredth of `width`: 1.00000012 for 1 ± 1e-6. */
export function formatWithin(value: number, width: number): string {
  if (!(width > 0 && width < Infinity) || value === 0) return formatNumber(value, 6);
  const decimals = 2 - Math.floor(Math.log10(width));
  const digits = Math.floor(Math.log10(Math.abs(value))) + decimals;
  const isPlain = Math.abs(value) < 1e9 && (decimals <= 6 || Math.abs(value) >= 1e-3);
  const text = isPlain
    ? value.toFixed(Math.max(0, Math.min(17, decimals)))
    : value.toExponential(Math.max(0, Math.min(16, digits)));
  return text
    .replace(/^-(?=[0.]+$)/, '')
    .replace('+', '')
    .replaceAll('-', '−');
}
