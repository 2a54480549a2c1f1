import type { Blob } from '../../../numerics/blob';
import { logSumExp } from '../../../numerics/sums';
import { diagonalTriangle, product } from '../../../numerics/triangular';
import { createBreather } from '../../../sampler/breather';
import type { Engine, Problem } from '../../../sampler/engine';
import { createMixture, logMixtureDensity, type Mixture } from '../../../sampler/mixture-reference';
import { RunError, type Observer } from '../../../sampler/run-types';
import { endlessDensity } from '../../../sampler/tails';
import { searchPeaks, type PeakOptions, type Peaks } from '../../../targets/peaks/find-peaks';
import { pilots, referenceFrom, type Pilot } from './pilot';
import { blobAround, refit } from './refit';
import { surveyReporter } from './survey-frames';

export interface Survey {
  peaks: Peaks;
  /** The pilot from the reference that was chosen, which is its `mixture`. */
  pilot: Pilot;
  /** The highest log Z that any pilot vouches for: its estimate, less three standard errors. */
  leastLogZ: number;
  /** True if each refit was still finding more mass when the survey had to stop. */
  isUnfinished: boolean;
}

type Subject = Omit<Problem, 'reference'>;

const [WIDE_SD, INFLATION] = [6, 12];
const MOST_REFITS = 7;

export async function climbToPeaks(
  { target, seed }: Subject,
  options: PeakOptions,
  signal?: AbortSignal,
) {
  const breathe = createBreather(signal);
  const searching = searchPeaks(target, seed, options);
  let turn = searching.next();
  for (; !turn.done; turn = searching.next()) await breathe();
  if (turn.value.list === 'runaway')
    throw endlessDensity('it keeps rising however far out a climb goes.');
  if (turn.value.list === 'empty') throw zeroDensity();
  return turn.value;
}

const zeroDensity = () =>
  new RunError('zero-density', 'The density is zero wherever it was tried. Check the formula.');

const withMass = (blobs: Blob[], logMass: number) => {
  const logTotal = logSumExp(blobs.map((blob) => blob.logMass));
  return blobs.map((blob) => ({ ...blob, logMass: blob.logMass - logTotal + logMass }));
};

const stretched = (blob: Blob, factor: number): Blob => ({
  ...blob,
  scale: product(blob.scale, diagonalTriangle(blob.mean.map(() => factor))),
});

/** A test of whether blobs, with their masses, fall far short of the density at a point. */
function shortfall({ target }: Subject, blobs: Blob[], margin: number) {
  const mixture = createMixture(blobs);
  const logTotal = logSumExp(blobs.map(({ logMass }) => logMass));
  const shares = new Float64Array(blobs.length);
  return (x: Float64Array) =>
    target.logDensity(x) > logTotal + logMixtureDensity(mixture, x, shares) + margin;
}

export const isEasy = ({ length, jumped }: Pick<Pilot, 'length' | 'jumped'>) =>
  length < 1.2 && jumped > 0.45;

/**
 * Fits a reference to the target, from its log density and gradient alone, on the CPU.
 * It spends at most about `budget` evaluations.
 */
export async function survey(
  engine: Engine,
  problem: Subject,
  observer: Observer,
  budget: number,
): Promise<Survey> {
  const { target, tally } = problem;
  const { dimension } = target;
  const until = tally.evaluations + budget;
  const left = () => until - tally.evaluations;
  const breathe = createBreather(observer.signal);
  const report = surveyReporter(observer, dimension);
  const fly = pilots(engine.float64(), problem, observer.signal);
  const size = Math.max(128, Math.min(1024, Math.round(budget / 600)));

  const peaks = await climbToPeaks(
    problem,
    {
      budget: Math.min(450_000, 0.4 * budget),
      starts: Math.min(256, size),
      onPaths: observer.onSurvey && report.climbs,
    },
    observer.signal,
  );
  const tops = peaks.peaks.map(({ x }) => x);
  const isEndless = peaks.list === 'endless';
  let blobs: Blob[] = peaks.peaks;
  report.fit('climb', tops, blobs);
  if (isEndless) {
    // Listing some of the peaks would lose the rest, so one blob spans them all.
    const around = blobAround(peaks.peaks.flatMap(({ x, mean }) => [x, mean]));
    const { entries } = peaks.peaks[0].scale;
    const sds = around.mean.map((_, k) =>
      Math.hypot(around.scale.entries[k * (dimension + 1)], entries[k * (dimension + 1)]),
    );
    blobs = [{ ...around, scale: diagonalTriangle(sds) }];
  }

  // A wide anneal finds mass with no peak of its own: a slab under a spike, or a funnel's mouth.
  const origin = new Float64Array(dimension);
  const wide = { logMass: 0, mean: origin, scale: diagonalTriangle(origin.map(() => WIDE_SD)) };
  for (const start of isEndless ? [] : [wide, stretched(blobs[0], INFLATION)]) {
    const effort = { particles: size >> 2, conditionalEss: 0.6, moves: 3, hold: 4, mostSteps: 45 };
    const run = await fly(createMixture([start]), {
      ...effort,
      budget: tally.evaluations + left() / 4,
    });
    const known = logSumExp(blobs.map(({ logMass }) => logMass));
    if (!run || run.logMass < known - 8) continue;
    const missed = run.cloud.filter(shortfall(problem, blobs, 3));
    if (missed.length < 0.1 * run.cloud.length) continue;
    const logMass = run.logMass + Math.log(missed.length / run.cloud.length);
    blobs = [...blobs, ...withMass(await refit(missed, null, breathe), logMass)];
    report.fit('explore', run.cloud, blobs);
  }

  let mixture: Mixture = referenceFrom(blobs);
  let [best, leastLogZ] = [null as Pilot | null, -Infinity];
  for (
    let turn = 0, lastCost = 0;
    turn <= MOST_REFITS && (!best || left() > 1.2 * lastCost);
    turn++
  ) {
    const before = tally.evaluations;
    const effort = {
      particles: size,
      conditionalEss: isEndless ? 0.96 : 0.9,
      moves: turn === 0 && !isEndless ? 3 : 6,
      hold: Math.min(4 + 3 * turn, 12),
      mostSteps: 100,
    };
    const run = await fly(mixture, { ...effort, budget: until });
    lastCost = tally.evaluations - before;
    if (!run) break;
    (globalThis as { DEBUG?(text: string): void }).DEBUG?.(
      `K${mixture.components.length} len ${run.length.toFixed(1)} j ${run.jumped.toFixed(2)} Z ${run.logZ.toFixed(2)}±${run.logZStandardError.toFixed(2)} x${run.worstExcess.toFixed(1)} ${(tally.evaluations / 1000) | 0}k`,
    );
    // Lost mass only ever lowers log Z, and refitting would then feed on its own losses.
    if (best && run.logZ + 3 * run.logZStandardError + 0.05 < leastLogZ) break;
    leastLogZ = Math.max(leastLogZ, run.logZ - 3 * run.logZStandardError);
    const hasStalled =
      best !== null && run.logZ < best.logZ + 0.05 && run.length > 0.9 * best.length;
    best = run;
    if (isEasy(run) && (run.worstExcess < 3 || hasStalled)) break;
    if (hasStalled && (turn >= 4 || isEndless)) break;

    const fitted = withMass(await refit(run.cloud, mixture, breathe), run.logMass);
    const isDropped = shortfall(problem, fitted, 2.5 + 0.1 * dimension);
    const dropped = isEndless
      ? []
      : peaks.peaks.filter(({ logMass, x }) => logMass > run.logMass - 8 && isDropped(x));
    mixture = referenceFrom([
      ...fitted,
      ...dropped.map((peak) => ({ ...peak, logMass: Math.min(peak.logMass, run.logMass) })),
    ]);
    report.fit('fit', run.cloud, mixture.components);
  }
  if (!best) throw zeroDensity();
  report.fit('fit', best.cloud, best.mixture.components, true);
  return { peaks, pilot: best, leastLogZ, isUnfinished: false };
}
