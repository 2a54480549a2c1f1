import { useEffect, useState } from 'react';
import type { Scene } from '../../scene/schema';
import type { Run } from '../../view/recording';
import { runAside } from '../state/run-aside';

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
    return runAside(JSON.parse(key), {
      onProgress: (progress) => setGoing({ key, progress }),
      onEnd: (run) => setEnded({ key, run }),
    });
  }, [key, busy]);
  return { run: ended?.run ?? null, busy, progress: going?.key === key ? going.progress : 0 };
}
