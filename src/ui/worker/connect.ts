import { wrap, type Remote } from 'comlink';
import { hasStan } from '../stan/compiler-on-demand';
import type { Vitals } from './serve';

/** A worker that answers nothing for this long is taken for dead. */
const SILENCE_MS = 60_000;
const PING_EVERY_MS = 5000;

export class WorkerDied extends Error {
  override name = 'WorkerDied';
}

export interface Connection<Api> {
  /** Rejects with `WorkerDied` if the worker ends before it answers. */
  call<T>(request: (api: Remote<Api>) => Promise<T>): Promise<T>;
  close(): void;
  readonly isAlive: boolean;
}

export function connect<Api>(worker: Worker): Connection<Api> {
  const api = wrap<Api>(worker);
  const vitals = api as unknown as Remote<Vitals>;
  const waiting = new Set<(error: Error) => void>();
  const died = () => new WorkerDied('The background worker stopped.');
  let isAlive = true;
  let unanswered = 0;
  let watchdog: ReturnType<typeof setInterval> | undefined;

  function close() {
    isAlive = false;
    worker.terminate();
    for (const reject of waiting) reject(died());
  }

  function ping() {
    if (++unanswered * PING_EVERY_MS > SILENCE_MS) return close();
    void vitals.ping().then(() => (unanswered = 0));
  }

  worker.addEventListener('error', close);
  // Locks need a secure context. Without them only an error or a long silence shows a death.
  let watched: Promise<unknown> = Promise.resolve();
  if (navigator.locks) {
    const name = `almc-ode-worker-${crypto.randomUUID()}`;
    watched = vitals
      .holdLock(name)
      .then(() => void navigator.locks.request(name, close).catch(() => {}))
      .catch(() => {});
  }

  // A request can hold a Stan program only once the page has the compiler.
  let compilerLoaded: Promise<void> | undefined;
  const matchPage = () => (hasStan() ? (compilerLoaded ??= vitals.loadStan()) : undefined);

  return {
    close,
    get isAlive() {
      return isAlive;
    },
    call<T>(request: (api: Remote<Api>) => Promise<T>): Promise<T> {
      if (!isAlive) return Promise.reject<T>(died());
      const { promise, resolve, reject } = deferred<T>();
      if (waiting.size === 0) watchdog = setInterval(ping, PING_EVERY_MS);
      waiting.add(reject);
      // Work waits for the lock, or a worker that died early would go unnoticed.
      watched
        .then(matchPage)
        .then(() => request(api))
        .then(resolve, reject);
      return promise.finally(() => {
        waiting.delete(reject);
        if (waiting.size === 0) clearInterval(watchdog);
      });
    },
  };
}

function deferred<T>() {
  let resolve!: (value: T) => void;
  let reject!: (error: Error) => void;
  const promise = new Promise<T>((...settle) => ([resolve, reject] = settle));
  return { promise, resolve, reject };
}

/** Runs tasks one after another. A signal rejects a task at once, and skips it if it has not begun. */
export function createQueue() {
  let last: Promise<void> = Promise.resolve();
  return <T>(signal: AbortSignal | undefined, task: () => Promise<T>): Promise<T> => {
    const { promise, resolve, reject } = deferred<T>();
    const abort = () => reject(signal?.reason);
    signal?.addEventListener('abort', abort);
    last = last
      .then(() => (signal?.throwIfAborted(), task()))
      .then(resolve, reject)
      .finally(() => signal?.removeEventListener('abort', abort));
    return promise;
  };
}
