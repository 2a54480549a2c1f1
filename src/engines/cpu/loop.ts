import { createBreather } from '../../sampler/breather';

/** Calls `visit` for each index below `count`, giving way to the event loop as it goes. */
export type Loop = (count: number, visit: (index: number) => void) => Promise<void>;

export function createLoop(signal?: AbortSignal): Loop {
  const breathe = createBreather(signal);
  return async (count, visit) => {
    // Visits range from nanoseconds to milliseconds, so batches grow until they take one.
    for (let index = 0, batch = 1; index < count;) {
      const started = performance.now();
      for (const end = Math.min(count, index + batch); index < end; index++) visit(index);
      if (performance.now() - started < 1) batch *= 2;
      await breathe();
    }
  };
}
