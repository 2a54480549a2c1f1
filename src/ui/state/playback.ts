import { cursorAtTime, timeAtCursor } from '../../view/timing';
import { clamp } from '../../view/viewport';
import { onNextPicture, pictureInterval } from './picture-clock';
import { useRun, writeRun } from './run-store';

/** A stall longer than this is not made up for. */
const LONGEST_TICK_SECONDS = 0.3;
const REST_BEFORE_LOOP_MS = 1500;

export const lastIndex = () => Math.max(0, (useRun.getState().run?.frames.length ?? 0) - 1);

export const pause = () => writeRun({ playing: false });
export const playFrom = (cursor: number) => writeRun({ cursor, playing: true });
export const restart = () => playFrom(0);
export const setSpeed = (speed: number) => writeRun({ speed });
export const setLoop = (loop: boolean) => writeRun({ loop });
export const setSuspended = (suspended: boolean) => writeRun({ suspended });

/** Plays on, unless the run has been played to its end. Says whether it did. */
export function playOn(): boolean {
  const { run, cursor } = useRun.getState();
  const playing = run?.status === 'running' || cursor < lastIndex();
  writeRun({ playing });
  return playing;
}

/** Plays on, or from the start if the run has been played to its end. */
export function play(): void {
  if (!playOn()) restart();
}

export const togglePlay = () => (useRun.getState().playing ? pause() : play());

/** Pauses at a cursor. */
export const seek = (cursor: number) =>
  writeRun({ cursor: clamp(cursor, 0, lastIndex()), playing: false });

export function stepBy(steps: number): void {
  const { cursor } = useRun.getState();
  seek((steps > 0 ? Math.floor(cursor) : Math.ceil(cursor)) + steps);
}

let lastTick: number | null = null;
let rest: ReturnType<typeof setTimeout> | undefined;

/** Moves the cursor while the run plays. It sleeps when paused, or waiting for frames. */
export const startPlayer = () => useRun.subscribe(wake);

function wake(): void {
  const { run, playing, suspended, loop, cursor } = useRun.getState();
  clearTimeout(rest);
  if (playing && !suspended && cursor < lastIndex()) return onNextPicture(advance);
  lastTick = null;
  if (!playing || suspended || !run || run.status === 'running') return;
  if (!loop || cursor === 0) pause();
  else rest = setTimeout(restart, REST_BEFORE_LOOP_MS);
}

function advance(now: number): void {
  const { run, playing, suspended, speed, cursor } = useRun.getState();
  if (!run || !playing || suspended) return;
  const milliseconds = lastTick === null ? Math.max(16, pictureInterval()) : now - lastTick;
  const passed = Math.min(LONGEST_TICK_SECONDS, milliseconds / 1000);
  lastTick = now;
  writeRun({ cursor: cursorAtTime(run, timeAtCursor(run, cursor) + speed * passed) });
}
