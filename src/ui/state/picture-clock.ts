import { isSlowDevice } from './engine-store';
import { isComputing } from './run-store';

/** Where the processor both computes and draws, each picture delays the run. */
const BUSY_INTERVAL_MS = 150;

const waiting = new Set<(now: number) => void>();
let isScheduled = false;
let lastPicture = 0;

/** Calls back once, before the next picture. Nothing runs while nobody asks. */
export function onNextPicture(callback: (now: number) => void): void {
  waiting.add(callback);
  schedule();
}

function schedule(): void {
  if (isScheduled || waiting.size === 0) return;
  isScheduled = true;
  const interval = isSlowDevice() && isComputing() ? BUSY_INTERVAL_MS : 0;
  const wait = lastPicture + interval - performance.now();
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
