import { sum } from '../numerics/sums';
import type { Unbinned } from '../sampler/bins';
import { STRAY_PROBABILITY, type ExactAnswers } from '../targets/exact/exact';
import { binomial } from './binomial';
import { effectiveSize, jointSize, type Cloud } from './cloud';
import type { Coverage, ModeCoverage } from './score-types';
import { coverageVerdict } from './verdict';

/** The most often that exact draws leave any band, over all the modes together. */
const FALSE_ALARMS = 0.002;
/** Strays may be this much commoner than among exact draws before the verdict minds. */
const STRAY_ALLOWANCE = 20;

/** Sorts the points that have any weight into modes. */
function tally(exact: ExactAnswers, points: Unbinned | Cloud, weightOf: (index: number) => number) {
  const { count, dimension, positions } = points;
  const counts = exact.modes.map(() => 0);
  const shares = exact.modes.map(() => 0);
  const latest = exact.modes.map(() => 0);
  let strayShare = 0;
  const x = new Float64Array(dimension);
  const load = (i: number) => {
    for (let k = 0; k < dimension; k++) x[k] = positions[i * dimension + k];
    return x;
  };
  for (let i = 0; i < count; i++) {
    const weight = weightOf(i);
    if (weight === 0) continue;
    const mode = exact.modeOf(load(i));
    if (mode < 0) strayShare += weight;
    else {
      counts[mode]++;
      shares[mode] += weight;
      latest[mode] = i;
    }
  }
  // One point that may well be an occupied neighbour's does not show that a mode was reached.
  latest.forEach((i, mode) => {
    const rival = counts[mode] === 1 ? (exact.rivalOf?.(load(i)) ?? -1) : -1;
    if (rival < 0 || counts[rival] === 0) return;
    counts[rival]++;
    shares[rival] += shares[mode];
    counts[mode] = shares[mode] = 0;
  });
  return { counts, shares, strayShare, found: counts.filter((held) => held > 0).length };
}

/** How many modes hold a point of a frame's snapshot. Weightless particles do not count. */
export function modesFound(exact: ExactAnswers, snapshot: Unbinned): number {
  const { logWeights } = snapshot;
  return tally(exact, snapshot, (i) => (!logWeights || logWeights[i] > -Infinity ? 1 : 0)).found;
}

function statusOf(share: number, [low, high]: number[]): ModeCoverage['status'] {
  const rounding = 1e-9;
  if (share < low - rounding) return 'underweight';
  return share > high + rounding ? 'overweight' : 'ok';
}

/** Whether `size` exact draws would hardly ever leave so much mass empty, in any set of the modes. */
function isTooEmpty({ modes }: ExactAnswers, counts: number[], size: number): boolean {
  const empty = sum(modes.map(({ share }, m) => (counts[m] > 0 ? 0 : share)));
  return modes.length * Math.LN2 + size * Math.log(Math.max(0, 1 - empty)) < Math.log(FALSE_ALARMS);
}

interface Circumstances {
  essShare?: number;
  /** A small effective size excuses no empty mode, as in a chain that has not mixed. */
  countsRows?: boolean;
}

export function coverageOf(
  exact: ExactAnswers,
  cloud: Cloud,
  { essShare, countsRows }: Circumstances = {},
): Coverage {
  const { counts, shares, strayShare, found } = tally(exact, cloud, (i) => cloud.weights[i]);
  const size = Math.round(effectiveSize(cloud));
  const hasNoExcuse = countsRows || isTooEmpty(exact, counts, size);
  const tries = hasNoExcuse ? Math.round(effectiveSize({ ...cloud, excess: 0 })) : size;
  const joint = Math.max(1, Math.round(jointSize(size, exact)));
  const tail = FALSE_ALARMS / (2 * exact.modes.length);
  const modes = exact.modes.map((mode, m): ModeCoverage => {
    const { label, centre, width, share: trueShare, widths, shareError, climbs } = mode;
    // A few of a mode's own draws count as strays, which only the band's lower end must allow for.
    const least = trueShare * (1 - STRAY_ALLOWANCE * STRAY_PROBABILITY);
    const fewest = (draws: number) => binomial(draws, least).range(tail)[0];
    const [, most] = binomial(joint, trueShare).range(tail);
    const band: [number, number] = [fewest(joint) / joint, most / joint];
    const [count, share] = [counts[m], shares[m]];
    const status = count > 0 ? statusOf(share, band) : fewest(tries) > 0 ? 'missed' : 'unseen';
    const estimated = exact.estimate && { widths, trueShareError: shareError, climbs };
    return {
      label,
      centre: [...centre],
      width,
      count,
      share,
      trueShare,
      band,
      status,
      ...estimated,
    };
  });
  const measured = {
    modes,
    modesFound: found,
    modeCount: modes.length,
    strayShare,
    shareError: (strayShare + sum(modes.map((mode) => Math.abs(mode.share - mode.trueShare)))) / 2,
  };
  const [, mostStrays] = binomial(size, STRAY_ALLOWANCE * STRAY_PROBABILITY).range(FALSE_ALARMS);
  const tooManyStrays = strayShare * size > mostStrays + 0.5;
  return {
    ...measured,
    verdict: coverageVerdict(measured, {
      size,
      tooManyStrays,
      essShare,
      tooManyModes: exact.estimate?.tooManyModes,
    }),
  };
}

/** The mean share error of `size` exact draws. */
export function shareErrorFloor({ modes }: ExactAnswers, size: number): number {
  return sum(modes.map(({ share }) => binomial(size, share).meanDeviation)) / (2 * size);
}
