import type { Score } from '../../metrics/score-types';
import { useSurvey } from '../survey/survey-store';
import { VerdictMark } from './VerdictMark';

interface HeadlineProps {
  score: Score | null;
  /** How many modes the target has, when that is known before the score. */
  modeCount?: number;
  /** Stands in for the verdict until there is a score. */
  waiting: string;
}

export function Headline({ score, modeCount, waiting }: HeadlineProps) {
  const isSurveying = useSurvey((survey) => survey.isRunning);
  const noModes = isSurveying ? 'Looking for modes…' : 'Modes not known';
  const total = score?.coverage?.modeCount ?? modeCount;
  return (
    <div className="headline" data-verdict={score?.verdict.level ?? 'none'}>
      <p className="headline-count">
        {score && !score.coverage ? (
          <span className="no-truth">{score.estimate ? 'Too many modes' : noModes}</span>
        ) : (
          <span>
            <strong>
              {score?.coverage?.modesFound ?? '–'} / {total ?? '–'}
            </strong>{' '}
            {total === 1 ? 'mode' : 'modes'}
          </span>
        )}
        {score && <VerdictMark level={score.verdict.level} />}
      </p>
      <p className="verdict">{score?.verdict.text ?? waiting}</p>
    </div>
  );
}
