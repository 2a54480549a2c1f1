import { sum } from '../numerics/sums';
import { STRAY_PROBABILITY } from '../targets/exact/exact';
import type { Coverage, ModeCoverage, Verdict } from './score-types';

const HEALTHY_ESS = 0.3;
const FEWEST_POINTS = 30;
/** Beyond this share of misplaced points, a fault is no longer a matter of precision. */
const GROSS_ERROR = 0.2;

export const percent = (share: number) =>
  share < 1e-4 ? 'under 0.01%' : `${Number((100 * share).toPrecision(share < 0.1 ? 2 : 3))}%`;
export const counted = (count: number, noun: string) =>
  `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
const massOf = (modes: ModeCoverage[]) => sum(modes.map(({ trueShare }) => trueShare));

interface Evidence {
  /** The effective number of points. */
  size: number;
  tooManyStrays: boolean;
  essShare?: number;
  /** The one mode stands for more than can be listed. */
  tooManyModes?: boolean;
}

export function coverageVerdict(
  { modes, modesFound, modeCount, strayShare, shareError }: Omit<Coverage, 'verdict'>,
  { size, tooManyStrays, essShare = 0, tooManyModes }: Evidence,
): Verdict {
  const having = (...statuses: ModeCoverage['status'][]) =>
    modes.filter(({ status }) => statuses.includes(status));
  const empty = having('missed', 'unseen');
  const all =
    ['The one mode is found', 'Both modes found'][modeCount - 1] ?? `All ${modeCount} modes found`;
  const found = empty.length === 0 ? all : `${modesFound} of ${counted(modeCount, 'mode')} found`;
  const strays = `${percent(strayShare)} of the points lie far from every mode`;
  const tooFew = `${counted(size, 'effective point')} ${size === 1 ? 'is' : 'are'} too few to judge`;
  const severity = shareError > GROSS_ERROR ? 'bad' : 'warning';

  if (tooManyModes) {
    if (tooManyStrays) return { level: severity, text: `${strays}.` };
    return size < FEWEST_POINTS
      ? { level: 'unknown', text: `${tooFew}.` }
      : { level: 'good', text: 'The marginals agree with the truth.' };
  }
  if (having('missed').length > 0) {
    const also = tooManyStrays ? `, and ${strays}` : '';
    const ess =
      essShare >= HEALTHY_ESS
        ? ` An ESS of ${percent(essShare)} looks healthy, but it cannot see a mode that no particle reached.`
        : '';
    return {
      level: 'bad',
      text: `${found}: ${percent(massOf(empty))} of the mass is missed${also}.${ess}`,
    };
  }

  const light = having('underweight');
  const off = light.length > 0 ? light : having('overweight');
  // Strays leave every mode short, so they are the cause unless more than they are misplaced.
  if (tooManyStrays && (off.length === 0 || shareError < 3 * strayShare))
    return { level: severity, text: `${found}, but ${strays}.` };
  if (off.length > 0) {
    const misfit = ({ share, trueShare }: ModeCoverage) => Math.abs(Math.log(share / trueShare));
    const worst = off.reduce((a, b) => (misfit(b) > misfit(a) ? b : a));
    const allButMissed = worst.share < 0.1 * worst.trueShare;
    return {
      level: allButMissed ? 'bad' : severity,
      text:
        `${found}, but ${off.length} ${off.length === 1 ? 'is' : 'are'} ${worst.status}: ` +
        `“${worst.label}” has ${percent(worst.share)} in place of ${percent(worst.trueShare)}.` +
        (tooManyStrays ? ` Also, ${strays}.` : ''),
    };
  }

  if (massOf(empty) > STRAY_PROBABILITY)
    return { level: 'unknown', text: `${found}, but ${tooFew} whether the rest are missed.` };
  if (size < FEWEST_POINTS || massOf(modes.filter(({ band }) => band[0] === 0)) > 0.5)
    return { level: 'unknown', text: `${found}, but ${tooFew} the shares.` };
  if (empty.length > 0)
    return { level: 'good', text: `${found}; the rest of the mass is under 0.01%.` };
  const shares =
    modeCount === 1 ? 'and holds the points' : 'each with its true share, within chance';
  return { level: 'good', text: `${found}, ${shares}.` };
}

export const NO_TRUTH: Verdict = {
  level: 'unknown',
  text: 'This target has no exact answers, so a missing mode cannot be seen without a survey.',
};
