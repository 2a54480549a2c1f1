import type { Checkpoint } from '../../race/standing';
import type { Run } from '../../view/recording';
import { mix } from '../../view/viewport';

export const RACE_SECONDS = 16;
/** A flow costs no evaluations. It is played over this share of the budget, to be seen at all. */
const FREE_STEPS = 0.12;

/** The clock starts slowly, since most methods find their first modes in a sliver of the budget. */
export const evaluationsAt = (share: number, end: number) => end * share ** 2;

const times = new WeakMap<Run['frames'], number[]>();

/** When each frame shows, in evaluations. It never shows before it has been paid for. */
export function frameTimes({ frames, scene }: Pick<Run, 'frames' | 'scene'>): number[] {
  if (times.has(frames)) return times.get(frames)!;
  const flowing = frames.filter(({ phase }) => phase === 'flow').length;
  let shown = 0;
  const all = frames.map(({ phase, step, evaluations = 0 }) => {
    const wait = phase === 'flow' && step > 0 ? (FREE_STEPS * scene.rules.budget) / flowing : 0;
    return (shown = Math.max(shown + wait, evaluations));
  });
  times.set(frames, all);
  return all;
}

export function cursorAt(run: Pick<Run, 'frames' | 'scene'>, evaluations: number): number {
  const all = frameTimes(run);
  const next = all.findIndex((time) => time > evaluations);
  if (next <= 0) return next < 0 ? Math.max(0, all.length - 1) : 0;
  return mix(next - 1, next, (evaluations - all[next - 1]) / (all[next] - all[next - 1]));
}

export const checkpointAt = (curve: Checkpoint[], evaluations: number) =>
  curve.findLast((point) => point.evaluations <= evaluations);
