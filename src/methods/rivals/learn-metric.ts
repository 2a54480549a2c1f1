// Each estimate is made in the present metric's coordinates and refines it. Shrinking noise away
// then means keeping what was known, and a correlation of 0.999999 is reached in a few rounds.
import { dot } from '../../numerics/sums';
import { cholesky, scaleOfPrecision } from '../../numerics/triangular';
import type { Metric } from './metric';
import { centred, median, spreads, type Vector } from './vectors';

export interface Visit {
  x: Vector;
  gradient: Vector;
}

/** Below this sum of squared correlations in a row, a dense metric is not worth its d² a step. */
const WEAK_CORRELATION = 0.1;
const MOSTLY_NOISE = 0.3;
const DEAR_DIMENSION = 16;

/** The rows' products below the diagonal, with each coordinate scaled to a mean square of 1. */
function products(rows: Vector[]): Vector {
  const scales = spreads(rows);
  const d = scales.length;
  const sums = new Float64Array(d * d);
  for (const row of rows)
    for (let j = 1; j < d; j++) for (let k = 0; k < j; k++) sums[j * d + k] += row[j] * row[k];
  return sums.map((sum, at) => sum / rows.length / scales[at % d] / scales[(at / d) | 0] || 0);
}

/**
 * The correlation of centred rows, shrunk by as much as its two halves disagree, which needs no
 * count of effective draws. Null if little is left.
 */
function shrunkCorrelation(rows: Vector[]): Vector | null {
  const d = rows[0].length;
  const half = rows.length >> 1;
  if (half < 2) return null;
  const [first, second] = [rows.slice(0, half), rows.slice(half)].map(products);
  const both = first.map((value, at) => (value + second[at]) / 2);
  const signal = dot(first, second);
  const kept = Math.min(1 - 1e-9, signal / dot(both, both));
  if (!(kept > MOSTLY_NOISE) || 2 * signal < WEAK_CORRELATION * d) return null;
  return both.map((value, at) => {
    const [j, k] = [(at / d) | 0, at % d];
    return j === k ? 1 : kept * (value + both[k * d + j]);
  });
}

const force = (metric: Metric, { gradient }: Visit) =>
  metric.pull(gradient, new Float64Array(gradient.length));

/** Each chain's rows about its own mean and at the median chain's size, so that none dominates. */
function pooled(chains: Vector[][]): Vector[] {
  const each = chains.map(centred);
  const sizes = each.map((rows) => Math.hypot(...spreads(rows)));
  const typical = median(sizes);
  return each.flatMap((rows, c) =>
    sizes[c] > 0 && sizes[c] < Infinity
      ? rows.map((row) => row.map((value) => (value * typical) / sizes[c]))
      : [],
  );
}

/**
 * From the covariance within chains, which the distance between modes does not inflate. Gradients,
 * where there are any, give a Gaussian's scales before the chains have crossed it (as in nutpie).
 */
export function metricFromChains(metric: Metric, chains: Visit[][]): Metric {
  const rows = pooled(chains.map((visits) => visits.map(({ x }) => metric.whitened(x))));
  if (rows.length === 0) return metric;
  const forces = pooled(chains.map((visits) => visits.map((visit) => force(metric, visit))));
  const steepness = forces.length > 0 ? spreads(forces) : null;
  const scales = spreads(rows).map((width, k) => gaussianScale(width, steepness?.[k]));
  if (!scales.every(isUsable)) return metric;
  const correlation = shrunkCorrelation(rows);
  return metric.refined(scales, correlation && cholesky(scales.length, correlation));
}

/** A Gaussian's sd, from the spread of any points on it and of their gradients. */
const gaussianScale = (width: number, steepness = 0) =>
  steepness > 0 ? Math.min(3 * width, Math.sqrt(width / steepness)) : width;

const isUsable = (scale: number) => scale > 1e-100 && scale < 1e100;

/**
 * For a cloud that may lie in many modes. The variance of the gradient is the precision within a
 * mode. The cloud's own width counts where the density is flat, or the cloud has not yet filled it.
 */
export function metricFromCloud(metric: Metric, cloud: Visit[]): Metric {
  // A cloud in transit shows correlations that do not last, and in many dimensions they are dear.
  const { size: d, isDiagonal } = metric.scale;
  const plain =
    !isDiagonal &&
    d > DEAR_DIMENSION &&
    cloud.length > 3 * d &&
    refinedByCloud(metric.flattened, cloud);
  return plain && plain.scale.isDiagonal ? plain : refinedByCloud(metric, cloud);
}

function refinedByCloud(metric: Metric, cloud: Visit[]): Metric {
  const forces = cloud.map((visit) => force(metric, visit));
  const sizes = forces.map((each) => Math.sqrt(dot(each, each)));
  const most = 4 * median(sizes);
  const clipped = centred(
    forces.map((each, i) =>
      sizes[i] > most ? each.map((value) => (value * most) / sizes[i]) : each,
    ),
  );
  const steepness = spreads(clipped);
  const widths = spreads(centred(cloud.map(({ x }) => metric.whitened(x))));
  const scales = steepness.map((steep, k) => Math.min(1 / steep, gaussianScale(widths[k], steep)));
  if (!scales.every(isUsable)) return metric;

  const d = scales.length;
  const shares = steepness.map((steep, k) => steep * scales[k]);
  const precision = shrunkCorrelation(clipped)?.map((value, at) =>
    at % (d + 1) === 0 ? 1 : value * shares[at % d] * shares[(at / d) | 0],
  );
  return metric.refined(scales, precision ? scaleOfPrecision(d, precision) : null);
}
