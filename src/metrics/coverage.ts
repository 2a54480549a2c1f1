import type { Snapshot } from '../sampler/run-types';
import { STRAY_PROBABILITY, type ExactAnswers } from '../targets/exact/exact';
import { sum } from '../targets/exact/tables';
import { binomial } from './binomial';
import { effectiveSize, type Cloud } from './cloud';
import type { Coverage, ModeCoverage } from './score-types';
import { coverageVerdict } from './verdict';

/** The most often that exact draws leave any band, over all the modes together. */
const FALSE_ALARMS = 0.002;
/** Strays may be this much commoner than among exact draws before the verdict minds. */
const STRAY_ALLOWANCE = 20;

/** How many modes hold a point of a frame's snapshot. Weightless particles do not count. */
export function modesFound(
  exact: ExactAnswers,
  { count, dimension, positions, logWeights }: Snapshot & { logWeights?: Float32Array },
): number {
  const found = new Set<number>();
  const x = new Float64Array(dimension);
  for (let i = 0; i < count && found.size < exact.modes.length; i++) {
    if (logWeights && !(logWeights[i] > -Infinity)) continue;
    for (let k = 0; k < dimension; k++) x[k] = positions[i * dimension + k];
    const mode = exact.modeOf(x);
    if (mode >= 0) found.add(mode);
  }
  return found.size;
}

function statusOf(count: number, share: number, [low, high]: number[]): ModeCoverage['status'] {
  if (count === 0) return low > 0 ? 'missed' : 'unseen';
  const rounding = 1e-9;
  if (share < low - rounding) return 'underweight';
  return share > high + rounding ? 'overweight' : 'ok';
}

export function coverageOf(exact: ExactAnswers, cloud: Cloud, essShare?: number): Coverage {
  const { dimension, positions, weights } = cloud;
  const counts = exact.modes.map(() => 0);
  const shares = exact.modes.map(() => 0);
  let strayShare = 0;
  const x = new Float64Array(dimension);
  for (let i = 0; i < cloud.count; i++) {
    for (let k = 0; k < dimension; k++) x[k] = positions[i * dimension + k];
    const mode = exact.modeOf(x);
    if (mode < 0) strayShare += weights[i];
    else {
      counts[mode]++;
      shares[mode] += weights[i];
    }
  }

  const size = Math.round(effectiveSize(cloud));
  const tail = FALSE_ALARMS / (2 * exact.modes.length);
  const modes = exact.modes.map(({ label, centre, width, share: trueShare }, m): ModeCoverage => {
    // A few of a mode's own draws count as strays, which only the band's lower end must allow for.
    const [fewest] = binomial(size, trueShare * (1 - STRAY_ALLOWANCE * STRAY_PROBABILITY)).range(
      tail,
    );
    const [, most] = binomial(size, trueShare).range(tail);
    const band: [number, number] = [fewest / size, most / size];
    const [count, share] = [counts[m], shares[m]];
    const status = statusOf(count, share, band);
    return { label, centre: [...centre], width, count, share, trueShare, band, status };
  });
  const measured = {
    modes,
    modesFound: counts.filter((count) => count > 0).length,
    modeCount: modes.length,
    strayShare,
    shareError: (strayShare + sum(modes.map((mode) => Math.abs(mode.share - mode.trueShare)))) / 2,
  };
  const [, mostStrays] = binomial(size, STRAY_ALLOWANCE * STRAY_PROBABILITY).range(FALSE_ALARMS);
  const tooManyStrays = strayShare * size > mostStrays + 0.5;
  return { ...measured, verdict: coverageVerdict(measured, { size, tooManyStrays, essShare }) };
}

/** The mean share error of `size` exact draws. */
export function shareErrorFloor({ modes }: ExactAnswers, size: number): number {
  return sum(modes.map(({ share }) => binomial(size, share).meanDeviation)) / (2 * size);
}
