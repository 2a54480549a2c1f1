import { adaptDelta, adaptLambda, firstDelta } from '../../sampler/adaptation';
import type { Problem, Reading } from '../../sampler/engine';
import { plannedDelta, plannedLambda } from '../../sampler/schedules';
import type { Scene } from '../../scene/schema';
import { stepCapReached } from './diagnosis';

export interface Pace {
  step: number;
  lambda: number;
  delta: number;
  /** Steps made at λ = 1 after the one that reached it. */
  held: number;
  progress: number;
  isLast: boolean;
  /** True if a limit sent λ straight to 1. */
  isForced?: boolean;
}

export const START: Pace = { step: 0, lambda: 0, delta: 0, held: 0, progress: 0, isLast: false };

/** The next step's λ and δ: planned, or adapted to the particles as last read. */
export function nextPace(
  problem: Problem,
  settings: Scene['anneal'],
  last: Pace,
  reading: Reading,
): Pace {
  const step = last.step + 1;
  const planned = plannedLambda(problem, settings, step);
  const lambda = planned ?? adaptLambda(last.lambda, reading, settings.lambda.conditionalEss);
  const delta =
    plannedDelta(problem, settings, step, lambda) ??
    (step === 1
      ? firstDelta(problem.reference)
      : adaptDelta(problem.reference, last.delta, reading.acceptance, settings.delta.acceptance));
  if (planned === undefined && lambda < 1 && step >= settings.maxSteps)
    throw stepCapReached(step, lambda);
  const pace = adaptivePace(last, lambda, delta, settings.lambda.hold, settings.maxSteps);
  if (planned === undefined) return pace;
  return { ...pace, progress: step / settings.steps, isLast: step === settings.steps };
}

/** The next step of a schedule that ends `hold` steps after λ reaches 1. */
export function adaptivePace(
  last: Pace,
  lambda: number,
  delta: number,
  hold: number,
  mostSteps: number,
): Pace {
  const step = last.step + 1;
  const held = last.lambda === 1 ? last.held + 1 : 0;
  // Adaptive schedules rise about geometrically, which gives a guess at the steps still to come.
  const growth = last.lambda > 0 ? Math.log(lambda / last.lambda) : 0.1;
  const rising = lambda < 1 ? Math.min(mostSteps, -Math.log(lambda) / growth) : 0;
  const left = rising + hold - held;
  const progress = Math.max(last.progress, step / (step + left));
  return { step, lambda, delta, held, progress, isLast: left === 0 };
}

/** Makes a step the last. */
export const cutShort = (pace: Pace): Pace => ({
  ...pace,
  lambda: 1,
  progress: 1,
  isLast: true,
  isForced: pace.lambda < 1,
});
