import { shareDone } from '../../methods/methods';
import type { Scene } from '../../scene/schema';
import type { Run } from '../../view/recording';
import { runScene } from './compute';

/** A drag makes many scenes in a row, and only the last is worth running. */
const SETTLE_MS = 250;

/** The share of a run that is done. */
export function progressOf({ frames, scene }: Run): number {
  const last = frames.at(-1);
  return last ? shareDone(last, scene) : 0;
}

interface Aside {
  record?: boolean;
  onProgress(share: number): void;
  onEnd(run: Run, signal: AbortSignal): void | Promise<void>;
}

/** Runs a scene off the stage, after a pause. Returns a way to stop, as an effect does. */
export function runAside(scene: Scene, { record, onProgress, onEnd }: Aside): () => void {
  const control = new AbortController();
  const { signal } = control;
  const onUpdate = (run: Run) => onProgress(progressOf(run));
  const timer = setTimeout(async () => {
    try {
      await onEnd(await runScene(scene, { signal, record, onUpdate }), signal);
    } catch (error) {
      if (!signal.aborted) throw error;
    }
  }, SETTLE_MS);
  return () => {
    clearTimeout(timer);
    control.abort();
  };
}
