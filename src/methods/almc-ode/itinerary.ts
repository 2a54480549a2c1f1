import { aimAt, knownLambda, START, type Aim } from './pacing';
import type { Path, Resampling, Step } from './path';

/** A step's place in the anneal. */
export interface Stop {
  aim: Aim;
  /** The random counter of the resampling that ends it. */
  lastDraw: number;
  resampling?: Resampling;
}

export interface Leg extends Stop {
  step: Step;
  firstDraw: number;
}

export const ORIGIN: Stop = { aim: START, lastDraw: 1 };

/** The newest step that the engine has reported on, and the λ that it chose to follow. */
export type Heard = () => { stop: Stop; nextLambda: number } | undefined;

/**
 * The steps of an anneal, as far ahead of the engine as it will take them. While λ adapts, nobody
 * knows which step will reach 1. The engine halts before that one, and it is queued again, knowingly.
 */
export async function* itinerary(path: Path, heard: Heard): AsyncGenerator<Leg> {
  const { particles, schedule } = path;
  for (let last = ORIGIN; !last.aim.isLast;) {
    let aim: Aim = { step: last.aim.step + 1, lambda: 'adapted', held: 0, isLast: false };
    const lambda = knownLambda(schedule, last.aim);
    if (lambda !== undefined) aim = aimAt(schedule, last.aim, lambda);
    else if (heard()?.nextLambda === 1 || aim.step >= schedule.mostSteps || schedule.isSpent()) {
      await particles.catchUp();
      const { stop, nextLambda } = heard()!;
      last = stop;
      aim = aimAt(schedule, last.aim, nextLambda);
    }
    const step = path.stepTo(aim);
    const firstDraw = last.lastDraw + 1;
    const resampling = aim.isLast ? undefined : path.resampling(aim);
    const leg = { aim, step, firstDraw, lastDraw: firstDraw + step.draws, resampling };
    yield leg;
    last = leg;
  }
}
