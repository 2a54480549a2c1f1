import { emptyPoints, pointAt } from '../../numerics/points';
import { dot } from '../../numerics/sums';
import type { Visit } from '../rivals/learn-metric';
import type { Rival } from '../rivals/rival';
import { centred, median, shift, spreads, type Vector } from '../rivals/vectors';

const PAIRS_FOR_MEDIAN = 2000;

/** Liu and Wang's median heuristic, as the σ of exp(−|x − y|² / 2σ²). */
function bandwidthOf(rows: Vector[]): number {
  const n = rows.length;
  const gap = new Float64Array(rows[0].length);
  const squares = new Float64Array(PAIRS_FOR_MEDIAN).map((_, at) => {
    shift(rows[at % n], -1, rows[(at + 1 + (Math.floor(at / n) % (n - 1))) % n], gap);
    return dot(gap, gap);
  });
  return Math.sqrt(median(squares) / (2 * Math.log(n + 1))) || 1;
}

/**
 * The two terms of the Stein direction at each particle, in units of the cloud's `scales`, and
 * divided by the particle's sum of kernels, which leaves the fixed points as they are.
 *
 * The engine gives kernel-weighted means of positions only. So each source carries its gradient
 * as further coordinates, with a weight that cancels what they add to its distance.
 */
export async function steinForces(
  { engine, tally, signal }: Pick<Rival, 'engine' | 'tally' | 'signal'>,
  particles: Visit[],
) {
  const offsets = centred(particles.map(({ x }) => x));
  const scales = spreads(offsets).map((spread) => spread || 1);
  const [n, d] = [particles.length, scales.length];
  const rows = offsets.map((row) => row.map((value, k) => value / scales[k]));
  const slopes = particles.map(({ gradient }) => gradient.map((value, k) => value * scales[k]));
  const sigma = bandwidthOf(rows);
  const steepest = slopes.reduce((most, slope) => Math.max(most, Math.sqrt(dot(slope, slope))), 0);
  const carried = sigma / (steepest || 1);

  const [sources, queries] = [emptyPoints(n, 2 * d), emptyPoints(n, 2 * d)];
  const logWeights = new Float64Array(n).map((_, i) => {
    const load = slopes[i].map((value) => carried * value);
    queries.positions.set(rows[i], 2 * d * i);
    sources.positions.set(rows[i], 2 * d * i);
    sources.positions.set(load, 2 * d * i + d);
    return dot(load, load) / (2 * sigma ** 2);
  });
  const flow = await engine.createFlow({ ...sources, logWeights }, queries, {
    kernels: 'dense',
    signal,
  });
  try {
    await flow.average(sigma);
    await flow.move({ keep: 1, pull: 0, previousPull: 0 });
    const { pulls } = await flow.read(n);
    tally.pairs += n * n;
    const means = rows.map((_, i) => pointAt(pulls, i));
    return {
      scales,
      offsets,
      bandwidth: sigma,
      attraction: means.map((mean) => mean.subarray(d).map((value) => value / carried)),
      repulsion: means.map((mean, i) => rows[i].map((value, k) => (value - mean[k]) / sigma ** 2)),
    };
  } finally {
    flow.dispose();
  }
}

export type Forces = Awaited<ReturnType<typeof steinForces>>;
