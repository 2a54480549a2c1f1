import type { Coverage, Score, Verdict } from '../metrics/score-types';
import type { Points, WeightedPoints } from '../numerics/points';
import type { Frame, RunResult, RunWarning, SurveyFrame } from '../sampler/run-types';

/** How good a method's points were when it had spent so much. */
export interface Checkpoint {
  evaluations: number;
  modesFound: number;
  shareError: number;
}

/** How one run of one entrant ended. What a method or a target cannot give is null. */
export interface Standing {
  evaluations: number;
  gradients: number;
  pairs: number;
  seconds: number;
  modesFound: number | null;
  modeCount: number | null;
  shareError: number | null;
  logZ: number | null;
  logZStandardError: number | null;
  /** The estimate less the exact value. */
  logZError: number | null;
  verdict: Verdict;
  warnings: Pick<RunWarning, 'code' | 'message'>[];
}

/** Without the rounding error that a sum of shares leaves. */
const shareErrorOf = ({ shareError }: Coverage) => Number(shareError.toFixed(9));

export function standingOf(result: RunResult, score: Score, exactLogZ: number | null): Standing {
  const { evaluations, gradients, pairs, seconds, logZ, logZStandardError } = result;
  const { coverage } = score;
  return {
    evaluations,
    gradients,
    pairs,
    seconds,
    modesFound: coverage?.modesFound ?? null,
    modeCount: coverage?.modeCount ?? null,
    shareError: coverage ? shareErrorOf(coverage) : null,
    logZ,
    logZStandardError,
    logZError: logZ === null || exactLogZ === null ? null : logZ - exactLogZ,
    verdict: score.verdict,
    warnings: result.warnings.map(({ code, message }) => ({ code, message })),
  };
}

const CHECKPOINTS = 40;

/** Coverage alone, of points that are judged as they are. */
export const CHECKPOINT_SCORE = { metrics: [], independent: true } as const;

/**
 * What a run would have returned along the way: the points of frames about evenly spaced in cost.
 * A flow's points are still in transit, so the particles that drive it stand for it. Climbers are
 * no sample: one on each of several equal peaks would have the shares exactly right.
 */
export function answersAlong(frames: readonly (Frame | SurveyFrame)[], budget: number) {
  let due = 0;
  return frames.flatMap((frame) => {
    const { points, evaluations = 0 } = frame;
    const isClimbing = frame.phase === 'survey' && frame.stage === 'climb';
    if (frame.phase === 'flow' || isClimbing || !points?.count || evaluations < due) return [];
    const { count, dimension } = points;
    const answer: Points | WeightedPoints = {
      count,
      dimension,
      positions: Float64Array.from(points.positions),
      ...('logWeights' in points && { logWeights: Float64Array.from(points.logWeights) }),
    };
    // A cloud that has flown away, or lost all its weight, is no answer.
    const hasWeight = !('logWeights' in points) || points.logWeights.some(Number.isFinite);
    if (!hasWeight || !answer.positions.every((value) => Math.abs(value) < 1e12)) return [];
    due = evaluations + budget / CHECKPOINTS;
    return [{ evaluations, answer }];
  });
}

export const checkpointOf = (evaluations: number, { coverage }: Score): Checkpoint[] =>
  coverage
    ? [{ evaluations, modesFound: coverage.modesFound, shareError: shareErrorOf(coverage) }]
    : [];
