import type { Blob } from '../../../numerics/blob';
import { createBreather } from '../../../sampler/breather';
import type { Engine, Problem } from '../../../sampler/engine';
import { createMixture, type Mixture } from '../../../sampler/mixture-reference';
import { RunError, type Observer } from '../../../sampler/run-types';
import { endlessDensity } from '../../../sampler/tails';
import { searchPeaks, type PeakOptions, type Peaks } from '../../../targets/peaks/find-peaks';
import { outposts, poorCover, shortfallOf, totalMass, withMass } from './coverage';
import { spanningBlob, withPeaklessMass } from './first-blobs';
import { isBeyondJumps, isCovered, isEasy, type Pilot } from './pilot';
import { blobAround, refit } from './refit';
import { createSurveyor, type Surveyor } from './surveyor';

export interface Survey {
  peaks: Peaks;
  /** The pilot from the reference that was chosen, which is its `mixture`. */
  pilot: Pilot;
  /** The highest log Z that any pilot vouches for: its estimate, less three standard errors. */
  leastLogZ: number;
  /** True if the last few refits each found more mass, and some is still not covered. */
  isStillRising: boolean;
}

type Subject = Omit<Problem, 'reference'>;

const MOST_PILOTS = 14;
/** This share of the weight is spread evenly, so that light components are tried too. */
const SPREAD = 0.15;
const LIGHTEST = -10;

const zeroDensity = () =>
  new RunError('zero-density', 'The density is zero wherever it was tried. Check the formula.');

async function climbToPeaks({ target, seed }: Subject, options: PeakOptions, signal?: AbortSignal) {
  const breathe = createBreather(signal);
  const searching = searchPeaks(target, seed, options);
  let turn = searching.next();
  for (; !turn.done; turn = searching.next()) await breathe();
  if (turn.value.list === 'runaway')
    throw endlessDensity('however far out a climb goes, it does not fall off.');
  if (turn.value.list === 'empty') throw zeroDensity();
  return turn.value;
}

/** A reference from blobs whose masses are on one scale. */
function referenceFrom(blobs: Blob[]): Mixture {
  const kept = withMass(blobs, 0).filter(({ logMass }) => logMass > LIGHTEST);
  const lifted = (logMass: number) => (1 - SPREAD) * Math.exp(logMass) + SPREAD / kept.length;
  return createMixture(kept.map((blob) => ({ ...blob, logMass: Math.log(lifted(blob.logMass)) })));
}

/** The reference that a pilot's particles suggest, with any heavy peak that they lack put back. */
async function refitted(
  { breathe }: Surveyor,
  run: Pilot,
  { peaks, list }: Peaks,
): Promise<Mixture> {
  // Among endless modes a pilot's particles are few families, and finer components would learn those.
  if (list === 'endless' && isBeyondJumps(run)) return createMixture([blobAround(run.cloud)]);
  const fitted = withMass(await refit(run.cloud, run.mixture, breathe), run.logMass);
  if (list === 'endless') return referenceFrom(fitted);
  const { at } = shortfallOf(fitted);
  const dropped = peaks
    .filter(
      ({ logMass, x, height }) => logMass > run.logMass - 8 && at(x, height) > poorCover(x.length),
    )
    .map((peak) => ({ ...peak, logMass: Math.min(peak.logMass, totalMass(fitted)) }));
  return referenceFrom([...fitted, ...dropped, ...outposts(fitted, run.cloud, run.heights)]);
}

type Estimate = Pick<Pilot, 'logZ' | 'logZStandardError'>;

/** How much log Z has risen, beyond chance. */
const rise = (from: Estimate, to: Estimate) =>
  to.logZ - from.logZ - 2 * Math.hypot(from.logZStandardError, to.logZStandardError);

/** Flies pilots and refits, until the path is short or refitting has stopped helping. */
async function refine(surveyor: Surveyor, first: Mixture, peaks: Peaks): Promise<Survey> {
  const { fly, flyFirst, left, pilotSize, report } = surveyor;
  const isEndless = peaks.list === 'endless';
  let best: Pilot | undefined;
  const earlier: Estimate[] = [];
  let [mixture, leastLogZ, stalls] = [first, -Infinity, 0];
  for (let turn = 0; turn < MOST_PILOTS; turn++) {
    const before = left();
    const effort = {
      particles: pilotSize,
      conditionalEss: isEndless ? 0.96 : 0.9,
      moves: turn === 0 && !isEndless ? 3 : 6,
      hold: Math.min(4 + 3 * turn, 12),
      mostSteps: 100,
    };
    const run = await (best ? fly(mixture, effort, before) : flyFirst(mixture, effort));
    // Lost mass only ever lowers log Z, and refitting would then feed on its own losses.
    if (!run || run.logZ + 3 * run.logZStandardError + 0.05 < leastLogZ) break;
    if (run.settled.length === 0) return { peaks, pilot: run, leastLogZ, isStillRising: false };
    leastLogZ = Math.max(leastLogZ, run.logZ - 3 * run.logZStandardError);
    if (best) {
      earlier.push({ logZ: best.logZ, logZStandardError: best.logZStandardError });
      const isBetter =
        rise(best, run) > 0 ||
        run.length < 0.9 * best.length ||
        (!isCovered(best) && run.uncovered < 0.6 * best.uncovered);
      stalls = isBetter ? 0 : stalls + 1;
    }
    best = run;
    const patience = isEndless || isCovered(run) ? 1 : 3;
    if (isEasy(run) || stalls >= patience || left() < 1.3 * (before - left())) break;
    mixture = await refitted(surveyor, run, peaks);
    report.fit('fit', run.cloud, mixture.components);
  }
  if (!best)
    throw new RunError(
      'step-cap',
      'No pilot run reached the target. Check that the density’s integral is finite, or rescale its coordinates.',
    );
  const before = earlier.length > 3 ? earlier.at(-3) : undefined;
  const isStillRising = !isCovered(best) && before !== undefined && rise(before, best) > 0.05;
  return { peaks, pilot: best, leastLogZ, isStillRising };
}

/**
 * Fits a reference to the target, from its log density and gradient alone, on the CPU.
 * It aims to spend at most `budget` evaluations, and gives up on its pilots at `limit`.
 */
export async function survey(
  engine: Engine,
  problem: Subject,
  observer: Observer,
  budget: number,
  limit = Infinity,
): Promise<Survey> {
  const surveyor = createSurveyor(engine, problem, observer, budget, limit);
  const { report, pilotSize } = surveyor;
  const climbing = {
    budget: Math.min(450_000, 0.4 * budget),
    starts: Math.min(256, pilotSize),
    onPaths: observer.onSurvey && report.climbs,
  };
  const peaks = await climbToPeaks(problem, climbing, observer.signal);
  report.peaks(peaks.peaks);
  const blobs =
    peaks.list === 'endless'
      ? [spanningBlob(peaks.peaks)]
      : await withPeaklessMass(surveyor, peaks.peaks);
  const found = await refine(surveyor, referenceFrom(blobs), peaks);
  report.fit('fit', found.pilot.cloud, found.pilot.mixture.components, true);
  return found;
}

const MOST_EVALUATIONS = 1_800_000;
/** The share of a run's evaluations that its survey aims at, and the share that it may not pass. */
const [SHARE, LARGEST_SHARE] = [0.5, 0.7];

/** The survey of a run that has `left` evaluations to spend. */
export const surveyWithin = (engine: Engine, problem: Subject, observer: Observer, left: number) =>
  survey(engine, problem, observer, Math.min(MOST_EVALUATIONS, SHARE * left), LARGEST_SHARE * left);
