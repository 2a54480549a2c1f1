import { cursorAtTime, timeAtCursor } from '../../view/timing';
import { onNextPicture, pictureInterval } from './picture-clock';
import { lastIndex, pause, usePlayback } from './playback-store';
import { useRun } from './run-store';

/** A stall longer than this is not made up for. */
const LONGEST_TICK_SECONDS = 0.3;
const REST_BEFORE_LOOP_MS = 1500;

let lastTick: number | null = null;
let rest: ReturnType<typeof setTimeout> | undefined;

/** Moves the cursor while the run plays. It sleeps when paused, or waiting for frames. */
export function startPlayer(): void {
  usePlayback.subscribe(wake);
  useRun.subscribe(wake);
}

function wake(): void {
  const { playing, suspended, loop, cursor } = usePlayback.getState();
  const { run } = useRun.getState();
  clearTimeout(rest);
  if (playing && !suspended && cursor < lastIndex()) return onNextPicture(advance);
  lastTick = null;
  if (!playing || suspended || !run || run.status === 'running') return;
  if (!loop || cursor === 0) pause();
  else rest = setTimeout(() => usePlayback.setState({ cursor: 0 }), REST_BEFORE_LOOP_MS);
}

function advance(now: number): void {
  const { playing, suspended, speed, cursor } = usePlayback.getState();
  const { run } = useRun.getState();
  if (!run || !playing || suspended) return;
  const milliseconds = lastTick === null ? Math.max(16, pictureInterval()) : now - lastTick;
  const passed = Math.min(LONGEST_TICK_SECONDS, milliseconds / 1000);
  lastTick = now;
  usePlayback.setState({ cursor: cursorAtTime(run, timeAtCursor(run, cursor) + speed * passed) });
}
