import { pointAt } from '../numerics/points';
import type { ExactAnswers } from '../targets/exact/exact';
import { subset, type Cloud } from './cloud';
import type { Verdict } from './score-types';
import { counted } from './verdict';

const MOST_LISTED = 6;
/** Of so many points under test, two that climb to an unknown heavy peak put the survey in doubt. */
const POINTS_FOLLOWED = 48;

function climbsInWords({ modes, estimate }: ExactAnswers): string {
  if (estimate?.tooManyModes)
    return 'its modes are too many to list, so only marginals are compared';
  const climbs = modes.map((mode) => mode.climbs ?? 0);
  if (modes.length === 1) return `${counted(climbs[0], 'climb')} reached its one mode`;
  if (modes.length > MOST_LISTED)
    return `${Math.min(...climbs)} to ${Math.max(...climbs)} climbs reached each mode`;
  return `${climbs.slice(0, -1).join(', ')} and ${climbs.at(-1)} climbs reached its modes`;
}

/** Points that are right would be blamed for a mode that they found and the survey did not. */
function showsUncharted(truth: ExactAnswers, cloud: Cloud): boolean {
  const few = subset(cloud, POINTS_FOLLOWED, 0);
  for (let i = 0, found = 0; i < few.count; i++)
    if (truth.isUncharted?.(pointAt(few, i)) && ++found === 2) return true;
  return false;
}

/** Says that the truth is estimated, and withholds the verdict if the survey is in doubt. */
export function withEstimate(verdict: Verdict, truth: ExactAnswers, cloud: Cloud): Verdict {
  const source = `The truth is estimated by a survey: ${climbsInWords(truth)}. A narrow mode can still hide.`;
  const doubt =
    truth.estimate?.doubts[0] ??
    (showsUncharted(truth, cloud) &&
      'Some of the points lie in a heavy mode that it did not find.');
  if (!doubt) return { ...verdict, text: `${verdict.text} ${source}` };
  return {
    level: 'unknown',
    text: `The survey is in doubt, so there is no verdict. ${doubt} Against what it found: ${verdict.text} ${source}`,
  };
}
