import { isSlowDevice } from './engine-store';
import { isComputing } from './run-store';

/** Where the processor both computes and draws, each picture delays the run. */
const BUSY_INTERVAL_MS = 200;

const updates = new Set<() => void>();
const waiting = new Set<(now: number) => void>();
let isScheduled = false;
let lastPicture = 0;

/** The least time between pictures. Zero stands for the screen's own rate. */
export const pictureInterval = () => (isSlowDevice() && isComputing() ? BUSY_INTERVAL_MS : 0);

/** Calls back once, before the next picture. Nothing runs while nobody asks. */
export function onNextPicture(callback: (now: number) => void): void {
  waiting.add(callback);
  schedule();
}

/** Makes a change that shows in the next picture, but in a task of its own, so both stay short. */
export function updateWithNextPicture(update: () => void): void {
  updates.add(update);
  schedule();
}

function schedule(): void {
  if (isScheduled || waiting.size + updates.size === 0) return;
  isScheduled = true;
  // Waiting for a frame holds pictures back while the screen is behind, or the tab is hidden.
  requestAnimationFrame(pictureInterval() > 0 || updates.size > 0 ? tickInParts : tick);
}

/** On shared cores, updating, drawing and the browser's painting are too long for one task. */
function tickInParts(): void {
  const wait = lastPicture + pictureInterval() - performance.now();
  setTimeout(applyUpdates, wait);
  setTimeout(() => tick(performance.now()), wait);
}

function applyUpdates(): void {
  for (const update of updates) {
    updates.delete(update);
    update();
  }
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
