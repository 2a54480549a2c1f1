import { lazy, Suspense } from 'react';
import type { Score } from '../../metrics/score-types';
import type { Points } from '../../numerics/points';
import type { TargetSpec } from '../../scene/schema';
import { coordinateNames } from '../../view/coordinates';

const ModeList = lazy(async () => ({ default: (await import('./ModeList')).ModeList }));
const ChainMixing = lazy(async () => ({ default: (await import('./ChainMixing')).ChainMixing }));

interface EvidenceProps {
  score: Score;
  target: TargetSpec;
  points: Points;
  chains?: ArrayLike<number> | null;
}

/** What stands behind a verdict: the survey, and how the chains mix. Most runs have neither. */
export function Evidence({ score, target, points, chains }: EvidenceProps) {
  const names = coordinateNames(target);
  return (
    <Suspense>
      {score.estimate && <ModeList score={score} names={names} />}
      {score.chains && <ChainMixing report={score.chains} {...{ points, chains, names }} />}
    </Suspense>
  );
}
