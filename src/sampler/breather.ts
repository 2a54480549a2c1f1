const LONGEST_TASK_MS = 20;

/** Gives the event loop a turn. */
export function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    if (typeof setImmediate === 'function') return void setImmediate(resolve);
    // Browsers slow down timers that are chained or in a hidden tab, but not messages.
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}

/** Lets a long computation give way to its event loop, so that a request to stop gets through. */
export function createBreather(signal?: AbortSignal): () => Promise<void> {
  let since = performance.now();
  return async () => {
    if (performance.now() - since > LONGEST_TASK_MS) {
      await nextTask();
      since = performance.now();
    }
    signal?.throwIfAborted();
  };
}
