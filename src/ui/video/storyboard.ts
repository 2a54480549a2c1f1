import type { Run } from '../../view/recording';
import { cursorAtTime, duration } from '../../view/timing';

export const FRAME_RATE = 30;
/** The last picture stays this long, so that a looping slide lets it be seen. */
const HOLD_SECONDS = 1;

/** The cursor of each picture in the video of a run. */
export function storyboard(run: Pick<Run, 'frames'>, speed: number): number[] {
  const moving = Math.ceil((duration(run) / speed) * FRAME_RATE);
  return Array.from({ length: moving + HOLD_SECONDS * FRAME_RATE }, (_, picture) =>
    cursorAtTime(run, (picture / FRAME_RATE) * speed),
  );
}
