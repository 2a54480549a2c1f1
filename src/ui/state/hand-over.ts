import { lastFrameInSight } from '../../view/camera';
import { frameAt, indexOfPlace, type Run } from '../../view/recording';
import type { RunState } from './run-store';

/** Where the next run opens: at its start, at the cursor's place, or at its end once it has one. */
export type Opening = 'start' | 'place' | 'end';

type Shown = Pick<RunState, 'run' | 'cursor' | 'playing'>;

interface HandOver {
  changes: Partial<RunState>;
  opening: Opening;
  /** True if other frames have taken the stage. */
  isReplaced: boolean;
}

/** What the stage shows once `run` has been computed a little further. */
export function afterUpdate(shown: Shown, run: Run, opening: Opening, isStill: boolean): HandOver {
  let { cursor, playing } = shown;
  // Frames are lost when a run begins again on another device. The old ones stay until it catches up.
  const isReplaced = shown.run?.id !== run.id || run.frames[0] !== shown.run.frames[0];
  if (isReplaced) {
    if (!shown.run?.frames.length) opening = 'start';
    const place = opening === 'start' ? startOf(run, shown) : samePlaceIn(run, shown);
    if (place === null) return { changes: { pending: run }, opening, isReplaced: false };
    cursor = place;
    if (opening === 'start') [playing, opening] = [!isStill, isStill ? 'end' : 'place'];
  }
  if (run.status === 'failed' && (isReplaced || shown.run?.status !== 'failed'))
    [cursor, playing] = [lastFrameInSight(run), false];
  if (run.status === 'done' && opening === 'end') {
    opening = 'place';
    if (cursor === 0 && !playing) cursor = run.frames.length - 1;
  }
  return { changes: { run, pending: null, cursor, playing }, opening, isReplaced };
}

const startOf = (run: Run, shown: Shown) =>
  run.status !== 'running' || run.frames.length > 0 || !shown.run ? 0 : null;

/** Null while the run has yet to get there. */
function samePlaceIn(run: Run, { run: shown, cursor }: Shown): number | null {
  const place = frameAt(shown, cursor);
  const isAtEnd = shown?.status === 'done' && cursor >= shown.frames.length - 1;
  const index = place && !isAtEnd ? indexOfPlace(run, place) : -1;
  if (index >= 0) return index;
  return run.status === 'running' ? null : Math.max(0, run.frames.length - 1);
}
