import type { Verdict } from '../../metrics/score-types';
import type { RunResult } from '../../sampler/run-types';

/** A check sees only what it measures, so it cannot clear a run that has warned of something else. */
export function qualified<Judged extends { verdict: Verdict }>(
  judged: Judged,
  { warnings }: Pick<RunResult, 'warnings'>,
): Judged {
  const { level, text } = judged.verdict;
  if (warnings.length === 0 || level === 'warning' || level === 'bad') return judged;
  const count = warnings.length > 1 ? `${warnings.length} warnings` : 'a warning';
  return { ...judged, verdict: { level: 'warning', text: `${text} But the run has ${count}.` } };
}
