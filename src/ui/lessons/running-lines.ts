import { frameAt, type Run } from '../../view/recording';
import { timeAtCursor } from '../../view/timing';
import { RIVAL_ALGORITHMS } from './rival-algorithms';

/** The lines of a quicker step are lit together: in turn they would only flicker. */
const SECONDS_TO_READ = 0.55;
/** The stage spends about this part of a step on resampling. */
const RESAMPLING_SHARE = 0.45;

/** The lines of the two algorithms that the stage shows at a cursor. A `speed` of 0 is paused. */
export function runningLines(run: Run | null, cursor: number, speed: number): string[] {
  const frame = frameAt(run, cursor);
  if (!run || !frame || frame.phase === 'survey') return [];
  if (frame.phase === 'flow' && !run.drivers) return [];
  const index = Math.floor(cursor);
  const [share, next] = [cursor - index, run.frames[index + 1]];
  const seconds = (timeAtCursor(run, index + 1) - timeAtCursor(run, index)) / speed;
  const inTurn = (lines: string[], done = share) =>
    seconds < SECONDS_TO_READ ? lines : [lines[Math.floor(done * lines.length)]];

  if (frame.phase === 'chain') {
    if (frame.progress === 1) return ['return'];
    const lines = RIVAL_ALGORITHMS[run.method]?.running(frame.detail as never) ?? [];
    // A step at rest has been drawn whole.
    return share === 0 ? lines.slice(-1) : inTurn(lines);
  }
  if (frame.phase === 'flow') {
    if (frame.progress === 1) return ['return'];
    if (share === 0) return [frame.step === 0 ? 'start' : 'advance'];
    return inTurn(['pull', 'advance']);
  }
  if (next?.phase === 'flow') return [share < 0.5 ? 'keep' : 'start'];
  if (frame.resampled && share < RESAMPLING_SHARE) return ['resample'];
  if (share === 0) return [frame.step === 0 ? 'draw' : 'weigh'];
  const skipped = frame.resampled ? RESAMPLING_SHARE : 0;
  return inTurn(['raise', 'move', 'weigh'], (share - skipped) / (1 - skipped));
}
