import type { Blob } from '../../../numerics/blob';
import { diagonalTriangle, gram, product } from '../../../numerics/triangular';
import { createMixture } from '../../../sampler/mixture-reference';
import type { Peak } from '../../../targets/peaks/peak-list';
import { poorCover, shortfallOf, totalMass, withMass } from './coverage';
import { blobAround, refit } from './refit';
import type { Surveyor } from './surveyor';

const [WIDE_SD, INFLATION] = [6, 12];

/** One blob that spans peaks too many to list. Listing some of them would lose the rest. */
export function spanningBlob(peaks: Peak[]): Blob {
  const around = blobAround(peaks.map(({ x }) => x));
  const [between, within] = [gram(around.scale), gram(peaks[0].scale)];
  const sds = around.mean.map((_, k) => {
    const at = k * (around.mean.length + 1);
    return Math.sqrt(between[at] + within[at]);
  });
  return { ...around, scale: diagonalTriangle(sds) };
}

/** Adds what wide anneals find that has no peak of its own: a slab under a spike, a funnel's mouth. */
export async function withPeaklessMass(surveyor: Surveyor, peaks: Peak[]): Promise<Blob[]> {
  const { fly, left, pilotSize, breathe, report } = surveyor;
  const [heaviest] = peaks;
  const all = (value: number) => heaviest.mean.map(() => value);
  const starts = [
    { logMass: 0, mean: all(0), scale: diagonalTriangle(all(WIDE_SD)) },
    { ...heaviest, scale: product(heaviest.scale, diagonalTriangle(all(INFLATION))) },
  ];
  // With no peak to fall back on, these must get there.
  const mostSteps = heaviest.isTopless ? 300 : 45;
  const effort = {
    particles: pilotSize >> 2,
    conditionalEss: 0.6,
    moves: 3,
    hold: 4,
    mostSteps,
  };
  let blobs: Blob[] = peaks;
  for (const start of starts) {
    const run = await fly(createMixture([start]), effort, left() / 4);
    if (!run || run.logMass < totalMass(blobs) - 8) continue;
    const { at } = shortfallOf(blobs);
    const missed = run.cloud.filter((x, i) => at(x, run.heights[i]) > 1 + poorCover(x.length));
    const share = missed.length / run.cloud.length;
    if (share < 0.1) continue;
    blobs = [
      ...blobs,
      ...withMass(await refit(missed, null, breathe), run.logMass + Math.log(share)),
    ];
    report.fit('explore', run.cloud, blobs);
  }
  return blobs;
}
