// After Vehtari, Gelman, Simpson, Carpenter and Bürkner, "Rank-normalization, folding, and
// localization: an improved R-hat". Every series here is half a chain, and all have one length.
import { firstAbove, sum } from './sums';
import { autocovariance } from './autocovariance';

/** How well the chains mix in one coordinate. All three are rank-normalised, on split chains. */
export interface Mixing {
  rhat: number;
  bulkEss: number;
  tailEss: number;
}

/** Chains that never move, from different points, would give infinity, which JSON cannot hold. */
const LARGEST_RHAT = 99;

function variances(series: Float64Array[]) {
  const { length } = series[0];
  const covarianceAt = autocovariance(series);
  const means = series.map((values) => sum(values) / length);
  const grandMean = sum(means) / means.length;
  const between = sum(means.map((mean) => (mean - grandMean) ** 2)) / (means.length - 1);
  const atZero = covarianceAt(0);
  return { covarianceAt, within: (atZero * length) / (length - 1), pooled: atZero + between };
}

function rhatOf(series: Float64Array[]): number {
  const { within, pooled } = variances(series);
  return pooled > 0 ? Math.min(LARGEST_RHAT, Math.sqrt(pooled / within)) : 1;
}

/** The effective size of the series' mean, by Geyer's initial monotone sequence. NaN if constant. */
export function essOf(series: Float64Array[]): number {
  const { length } = series[0];
  const { covarianceAt, within, pooled } = variances(series);
  if (!(pooled > 0)) return NaN;
  const correlation = (lag: number) => (lag === 0 ? 1 : 1 - (within - covarianceAt(lag)) / pooled);
  let time = -1;
  for (let lag = 0, previous = Infinity; lag + 1 < length; lag += 2) {
    const even = correlation(lag);
    const pair = even + correlation(lag + 1);
    if (pair <= 0) {
      time += Math.max(0, even);
      break;
    }
    previous = Math.min(previous, pair);
    time += 2 * previous;
  }
  const total = length * series.length;
  return total / Math.max(time, 1 / Math.log10(total));
}

/** Φ⁻¹ by Newton's method on log Φ, with Φ from its power series. Good from 1e-10 to 1 − 1e-10. */
export function normalQuantile(probability: number): number {
  if (probability > 0.5) return -normalQuantile(1 - probability);
  let z = -Math.sqrt(-2 * Math.log(2 * probability));
  for (let turn = 0; turn < 4; turn++) {
    let series = 0;
    for (let k = 3, term = z; series + term !== series; k += 2) {
      series += term;
      term *= (z * z) / k;
    }
    const density = Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI);
    const below = 0.5 + density * series;
    z -= (Math.log(below / probability) * below) / density;
  }
  return z;
}

/** Diagnoses one quantity after another, each given as series with `total` values in all. */
export function createDiagnosis(total: number): (series: Float64Array[]) => Mixing {
  // By twice the rank, since ties share the mean of theirs.
  const scores = new Float64Array(2 * total + 1).fill(NaN);
  const scoreAt = (twice: number) =>
    Number.isNaN(scores[twice])
      ? (scores[twice] = normalQuantile((twice / 2 - 3 / 8) / (total + 1 / 4)))
      : scores[twice];
  const mapped = (series: Float64Array[], change: (value: number) => number) =>
    series.map((values) => values.map(change));

  function ranked(series: Float64Array[]) {
    const sorted = new Float64Array(total + 1).fill(Infinity);
    series.forEach((values, at) => sorted.set(values, at * values.length));
    sorted.sort();
    const firstEqual = new Uint32Array(total);
    for (let i = 1; i < total; i++)
      firstEqual[i] = sorted[i] === sorted[i - 1] ? firstEqual[i - 1] : i;
    const normal = mapped(series, (value) => {
      const last = firstAbove(sorted, value) - 1;
      return scoreAt(firstEqual[last] + last + 2);
    });
    return { normal, quantile: (share: number) => sorted[Math.floor(share * (total - 1))] };
  }

  return (series) => {
    const { normal, quantile } = ranked(series);
    if (quantile(0) === quantile(1)) return { rhat: 1, bulkEss: 1, tailEss: 1 };
    const median = quantile(0.5);
    const folded = ranked(mapped(series, (value) => Math.abs(value - median))).normal;
    const bulkEss = essOf(normal);
    const tails = [quantile(0.05), quantile(0.95)].map(
      (cut) => essOf(mapped(series, (value) => Number(value <= cut))) || bulkEss,
    );
    return { rhat: Math.max(rhatOf(normal), rhatOf(folded)), bulkEss, tailEss: Math.min(...tails) };
  };
}
