import type { Run } from '../../view/recording';
import { deviceProfile, isComputing } from './run-store';

const waiting = new Set<(now: number) => void>();
let isScheduled = false;
let lastPicture = 0;

/** The least time between pictures. Zero stands for the screen's own rate. */
export const pictureInterval = () => (isComputing() ? deviceProfile().busyPictureMs : 0);

/** Calls back once, before the next picture. Nothing runs while nobody asks. */
export function onNextPicture(callback: (now: number) => void): void {
  waiting.add(callback);
  schedule();
}

/** While pictures are rationed, progress waits for the next one, or each report would paint too. */
export function rationed(show: (run: Run) => void, signal: AbortSignal): (run: Run) => void {
  let unshown: Run | null = null;
  function flush() {
    const run = unshown;
    unshown = null;
    if (run && !signal.aborted) show(run);
  }
  return (run) => {
    unshown = run;
    if (run.status === 'running' && pictureInterval() > 0) onNextPicture(flush);
    else flush();
  };
}

function schedule(): void {
  if (isScheduled || waiting.size === 0) return;
  isScheduled = true;
  const wait = lastPicture + pictureInterval() - performance.now();
  if (wait > 0) setTimeout(() => requestAnimationFrame(tick), wait);
  else requestAnimationFrame(tick);
}

/** A callback added by another one, as when playback moves the stage, runs in the same picture. */
function tick(now: number): void {
  lastPicture = performance.now();
  const called = new Set();
  try {
    for (const callback of waiting) {
      if (called.has(callback)) continue;
      called.add(callback);
      waiting.delete(callback);
      callback(now);
    }
  } finally {
    isScheduled = false;
    schedule();
  }
}
