import type { Lambda } from '../../sampler/engine';

/** A step as it is queued, when the engine may have yet to choose its λ. */
export interface Aim {
  step: number;
  lambda: Lambda;
  /** Steps made at λ = 1 after the one that reached it. */
  held: number;
  isLast: boolean;
  /** If a limit made this the last step: the λ that it would have had. */
  cutFrom?: number;
}

/** A step as it turned out. */
export interface Pace extends Omit<Aim, 'lambda' | 'cutFrom'> {
  lambda: number;
  delta: number;
  progress: number;
  /** True if a limit sent λ straight to 1. */
  isForced?: boolean;
}

export interface Schedule {
  /** Without a plan, λ adapts, and the anneal ends `hold` steps after it reaches 1. */
  plan?: { steps: number; lambdaAfter(last: Aim): number };
  /** The share of the conditional ESS that each adapted step keeps. */
  conditionalEss: number;
  hold: number;
  /** At this step λ goes straight to 1, unless `capError` gives an error to throw. */
  mostSteps: number;
  capError?(step: number, lambda: number): Error;
  /** Whether the next step must be the last, given the evaluations of all those queued. */
  isSpent(): boolean;
}

export const START: Pace = { step: 0, lambda: 0, delta: 0, held: 0, progress: 0, isLast: false };

/** The λ after `last`, unless the particles must choose it. */
export function knownLambda({ plan }: Schedule, last: Aim): number | undefined {
  return plan?.lambdaAfter(last) ?? (last.lambda === 1 ? 1 : undefined);
}

/** The step after `last`, to a λ that is known. */
export function aimAt(schedule: Schedule, last: Aim, lambda: number): Aim {
  const { plan, hold, mostSteps, capError } = schedule;
  const step = last.step + 1;
  const held = last.lambda === 1 ? last.held + 1 : 0;
  const isCapped = lambda < 1 && step >= mostSteps;
  if (isCapped && capError) throw capError(step, lambda);
  if (isCapped || schedule.isSpent())
    return { step, lambda: 1, held, isLast: true, cutFrom: lambda };
  return { step, lambda, held, isLast: plan ? step === plan.steps : lambda === 1 && held === hold };
}

export function paceOf(
  { plan, hold, mostSteps }: Schedule,
  last: Pace,
  { cutFrom, ...aim }: Aim,
  { lambda, delta }: { lambda: number; delta: number },
): Pace {
  const { step, held } = aim;
  const pace = { ...aim, lambda, delta };
  if (cutFrom !== undefined) return { ...pace, progress: 1, isForced: cutFrom < 1 };
  if (plan) return { ...pace, progress: step / plan.steps };
  // Adaptive schedules rise about geometrically, which gives a guess at the steps still to come.
  const growth = last.lambda > 0 ? Math.log(lambda / last.lambda) : 0.1;
  const rising = lambda < 1 ? Math.min(mostSteps, -Math.log(lambda) / growth) : 0;
  const left = rising + hold - held;
  return { ...pace, progress: Math.max(last.progress, step / (step + left)) };
}
