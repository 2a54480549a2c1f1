import type { Points, WeightedPoints } from '../numerics/points';
import { RunError, type RunResult } from '../sampler/run-types';
import type { Scene } from '../scene/schema';
import { createTarget } from '../targets/create-target';
import type { ExactAnswers } from '../targets/exact/exact';
import { exactAnswers } from '../targets/exact/exact-answers';
import { runOptions } from './run-options';
import { prepareScore } from './score';
import type { Score, ScoreOptions } from './score-types';

type Problem = Pick<Scene, 'target' | 'reference'> & Partial<Pick<Scene, 'seed'>>;

export interface CheckOptions extends ScoreOptions {
  signal?: AbortSignal;
  /** Called before a survey starts, which takes about as long as a run. */
  onSurvey?(): void;
}

/** A survey's seed, which is never that of the run that it will judge. */
export const surveySeed = (runSeed?: number) => (runSeed === 0x9e3779b9 ? 0x7f4a7c15 : 0x9e3779b9);

/** A survey's answers, or the sentence that says why it has none. */
export async function surveyed(
  { target }: Pick<Scene, 'target'>,
  seed: number,
  signal?: AbortSignal,
): Promise<ExactAnswers | string> {
  const { estimateTruth } = await import('./estimate/estimate-truth');
  try {
    return await estimateTruth(createTarget(target), { seed, signal });
  } catch (error) {
    if (error instanceof RunError) return error.message;
    throw error;
  }
}

async function truthOf(scene: Problem, { signal, onSurvey }: CheckOptions) {
  const exact = exactAnswers(scene);
  if (exact) return exact;
  onSurvey?.();
  return surveyed(scene, surveySeed(scene.seed), signal);
}

/** Finishes a score with what `surveyed` gave. */
export function scoreBy(
  finish: ReturnType<typeof prepareScore>,
  truth: ExactAnswers | string,
): Score {
  if (typeof truth !== 'string') return finish(truth);
  const text = `There is no truth to judge by, because the survey of the target failed. ${truth}`;
  return { ...finish(null), verdict: { level: 'unknown', text } };
}

/**
 * Like `score`, but where the target has no exact answers they are estimated by a self-tuned run
 * that never sees the points.
 */
export async function checkSamples(
  scene: Problem,
  points: Points | WeightedPoints,
  options: CheckOptions = {},
): Promise<Score> {
  const finish = prepareScore(createTarget(scene.target), points, options);
  return scoreBy(finish, await truthOf(scene, options));
}

/** The same for many sets of points, with at most one survey. */
export async function createChecker(
  scene: Problem,
  options: Pick<CheckOptions, 'signal' | 'onSurvey'> = {},
): Promise<(points: Points | WeightedPoints, options?: ScoreOptions) => Score> {
  const [target, truth] = [createTarget(scene.target), await truthOf(scene, options)];
  return (points, settings) => scoreBy(prepareScore(target, points, settings), truth);
}

/** Judges one of our own runs. Any survey has another seed, so that it does not share the run's luck. */
export function checkRun(result: RunResult, options: CheckOptions = {}): Promise<Score> {
  return checkSamples(result.scene, result.samples, { ...runOptions(result), ...options });
}
