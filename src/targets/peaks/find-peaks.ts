import { randomStream } from '../../numerics/random';
import type { Target } from '../target';
import { climb, type Climbed, type Surface } from './climb';
import { blindStart, informedStarts } from './climb-starts';
import { PeakList, type Peak } from './peak-list';

export interface Peaks {
  /** Heaviest first. Heights and masses leave out the target's `logOffset`. */
  peaks: Peak[];
  /**
   * whole: climbs have stopped finding heavy peaks. open: some were reached only once, so there
   * may be more. endless: there are too many to list, as on a shell or in a many-well.
   * runaway: the density never falls off in some direction. empty: the density was zero wherever it was tried.
   */
  list: 'whole' | 'open' | 'endless' | 'runaway' | 'empty';
  climbs: number;
}

export interface PeakOptions {
  /** Evaluations. The search goes past a third of them only while the list is open. */
  budget?: number;
  /** The climbs of a round. */
  starts?: number;
  /** Given the places that each climber of the first round passed. */
  onPaths?(paths: Float64Array[][]): void;
}

const [FEWEST_ROUNDS, MOST_ROUNDS] = [4, 32];
const CLIMBS_A_PEAK = 100;
const STEPS = 200;
const MOST_TRIES = 100_000;
/** Peaks times dimensions. */
const MOST_SCREENED = 200;
const MOST_PEAKS = 320;
/** Shapes take d² numbers each, twice over, in one GPU buffer. */
const MOST_ENTRIES = 2 ** 22;

/** Climbs from near and far until no new peaks turn up. It yields between climbs. */
export function* searchPeaks(
  given: Target,
  seed: number,
  options: PeakOptions,
): Generator<void, Peaks> {
  const { budget = 450_000, starts = 256, onPaths } = options;
  const spent = { evaluations: 0 };
  const target: Surface = {
    logDensity: (x) => (spent.evaluations++, given.logDensity(x)),
    logDensityAndGradient: (x, out) => (spent.evaluations++, given.logDensityAndGradient(x, out)),
  };
  const { dimension } = given;
  const random = randomStream(seed, 'climbs');
  const list = new PeakList(target);
  const mostPeaks = Math.min(MOST_PEAKS, Math.floor(MOST_ENTRIES / dimension ** 2));
  let [climbs, isOpen] = [0, true];
  const found = (kind: Peaks['list']): Peaks => ({
    peaks: list.all().toSorted((a, b) => b.logMass - a.logMass),
    list: kind,
    climbs,
  });

  function* climbRound(
    draw: (tries: number) => Float64Array,
    { paths, isScreened }: { paths?: Float64Array[][]; isScreened: boolean },
  ) {
    const ends: Climbed[] = [];
    const until = spent.evaluations + budget / 8;
    for (
      let tries = 0;
      ends.length < (isScreened ? 8 : 1) * starts && tries < MOST_TRIES;
      tries++
    ) {
      if ((ends.length > 0 || isScreened) && spent.evaluations > until) break;
      const start = draw(tries);
      const height = target.logDensity(start);
      if (height > -Infinity && !(isScreened && list.explains(start, height))) {
        const path = [start];
        paths?.push(path);
        ends.push(climb(target, start, STEPS, paths && ((x) => path.push(x))));
      }
      if (tries % 64 === 0 || !isScreened) yield;
    }
    return ends.sort((a, b) => b.height - a.height);
  }

  for (let round = 0; round < MOST_ROUNDS; round++) {
    const isBlind = round === 0 || round === 2;
    const paths = round === 0 && onPaths ? [] : undefined;
    const ends = yield* climbRound(
      isBlind
        ? (tries) =>
            blindStart(random, dimension, (round === 0 && tries > 20 * starts) || tries % 16 === 15)
        : informedStarts(random, list.heavy()),
      // One value tells if a start is on a known peak's slopes, so many more can be tried.
      { paths, isScreened: round === 2 && list.all().length * dimension <= MOST_SCREENED },
    );
    if (paths && ends.length > 0) onPaths?.(paths);
    const until = spent.evaluations + budget / 3;
    let unlisted = 0;
    for (const end of ends) {
      if (list.isTooLow(end)) break;
      const hasRoom = list.all().length < mostPeaks && spent.evaluations < until;
      if (list.credit(end)) continue;
      if (hasRoom) list.add(end);
      else unlisted++;
      if (list.hasRunaway) return found('runaway');
      yield;
    }
    climbs += ends.length;
    if (list.all().length === 0) return found('empty');
    const heavy = list.heavy();
    const once = heavy.filter((peak) => peak.climbs === 1).length;
    isOpen = once > 0 && (heavy.length > 1 || climbs > 1);
    const isEndless = heavy.length > 16 && (unlisted > 0 || (round > 0 && once > climbs / 4));
    if (isEndless) return found('endless');
    const isRare = heavy.some((peak) => peak.climbs < 3);
    if (spent.evaluations > (isRare ? budget : budget / 3)) break;
    if (!isRare && round + 1 >= FEWEST_ROUNDS && climbs >= CLIMBS_A_PEAK * heavy.length) break;
  }
  return found(isOpen ? 'open' : 'whole');
}

/** The peaks of a density, from its values and gradients alone. */
export function findPeaks(target: Target, seed: number, options: PeakOptions = {}): Peaks {
  const searching = searchPeaks(target, seed, options);
  for (;;) {
    const { done, value } = searching.next();
    if (done) return value;
  }
}
