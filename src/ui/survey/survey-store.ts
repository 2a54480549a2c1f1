import { create } from 'zustand';
import type { Scene } from '../../scene/schema';
import { analyse, analyseAside } from '../worker/analysis-client';
import { createQueue } from '../worker/connect';

/** A new run of the same target takes a survey over within this time, so it need not start again. */
const GRACE_MS = 500;

/** How many runs and files wait for each target's survey. */
const waiting = new Map<string, number>();

export const useSurvey = create(() => ({ isRunning: false }));

function count(key: string, change: number): void {
  const now = (waiting.get(key) ?? 0) + change;
  if (now > 0) waiting.set(key, now);
  else waiting.delete(key);
  useSurvey.setState({ isRunning: waiting.size > 0 });
}

/** Has a target without exact answers surveyed. From then on, the analysis worker judges by that. */
export async function surveyTarget(scene: Scene, signal?: AbortSignal) {
  const key = JSON.stringify(scene.target);
  count(key, 1);
  try {
    // A queue of one rejects as soon as the signal does.
    await createQueue()(signal, () => analyseAside((api) => api.startSurvey(scene)));
    return await analyse((api) => api.truth(scene), signal);
  } finally {
    count(key, -1);
    const stopIfUnwanted = () =>
      waiting.has(key) || analyseAside((api) => api.stopSurvey(scene)).catch(() => {});
    if (signal?.aborted) setTimeout(stopIfUnwanted, GRACE_MS);
  }
}
