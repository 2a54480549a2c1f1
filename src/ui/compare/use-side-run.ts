import { useEffect, useState } from 'react';
import { shareDone } from '../../methods/methods';
import type { Scene } from '../../scene/schema';
import type { Run } from '../../view/recording';
import { runScene } from '../state/compute';

/** A drag makes many scenes in a row, and only the last is worth running. */
const SETTLE_MS = 250;

/** The share of a run that is done. */
export function progressOf({ frames, scene }: Run): number {
  const last = frames.at(-1);
  return last ? shareDone(last, scene) : 0;
}

export interface SideRun {
  /** The last run to end, which is of an earlier scene while `busy`. */
  run: Run | null;
  busy: boolean;
  progress: number;
}

/** Runs a scene off the stage, again whenever its content changes. Null runs nothing. */
export function useSideRun(scene: Scene | null): SideRun {
  const key = scene && JSON.stringify(scene);
  const [ended, setEnded] = useState<{ key: string; run: Run } | null>(null);
  const [going, setGoing] = useState<{ key: string; progress: number } | null>(null);
  const busy = key !== null && key !== ended?.key;
  useEffect(() => {
    if (!busy) return undefined;
    const control = new AbortController();
    const { signal } = control;
    const onUpdate = (run: Run) => setGoing({ key, progress: progressOf(run) });
    const timer = setTimeout(async () => {
      try {
        setEnded({ key, run: await runScene(JSON.parse(key), { signal, onUpdate }) });
      } catch (error) {
        if (!signal.aborted) throw error;
      }
    }, SETTLE_MS);
    return () => {
      clearTimeout(timer);
      control.abort();
    };
  }, [key, busy]);
  return { run: ended?.run ?? null, busy, progress: going?.key === key ? going.progress : 0 };
}
