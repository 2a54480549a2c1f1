import { lazy } from '../../../numerics/lazy';
import { createExecutor, WORKER_NAME, type Call, type Setup } from './wasm-worker.js';

export type Words = Call['words'];

/** Somewhere to run Wasm. Calls are answered in order, and rejected once the thread has failed. */
export interface Thread {
  /** Resolves when the thread has started, or failed to. */
  ready: Promise<void>;
  run(setup: Setup, words: Words): Promise<Words>;
}

interface Port {
  post(call: Call): void;
  /** Whether the worker should keep the process alive. */
  hold?(isHeld: boolean): void;
}

const MOST_THREADS = 8;

function openPort(onMessage: (data: Words | 'ready') => void, onFailure: () => void): Port {
  const inNode = globalThis.process?.getBuiltinModule?.('node:worker_threads');
  if (!inNode) {
    const worker = new Worker(new URL('./wasm-worker.js', import.meta.url), {
      type: 'module',
      name: 'almc-ode-wasm',
    });
    worker.onmessage = ({ data }) => onMessage(data);
    worker.onerror = worker.onmessageerror = (event: Event) => {
      // Otherwise the error would go on to fail the worker that started this one.
      event.preventDefault();
      onFailure();
    };
    return { post: (call) => worker.postMessage(call, [call.words.buffer]) };
  }
  // Named apart from its URL, which a bundler would otherwise copy as an asset.
  const file = './wasm-worker.js';
  const worker = new inNode.Worker(new URL(file, import.meta.url), {
    workerData: WORKER_NAME,
    execArgv: [],
  });
  worker.on('message', onMessage).on('error', onFailure).on('exit', onFailure).unref();
  return {
    post: (call) => worker.postMessage(call, [call.words.buffer]),
    hold: (isHeld) => (isHeld ? worker.ref() : worker.unref()),
  };
}

/** Sends a job's setup only when the thread last had another's. */
function keepingSetup(send: (call: Call) => Promise<Words>): Thread['run'] {
  let loaded: WeakRef<Setup> | undefined;
  return (setup, words) => {
    if (loaded?.deref() === setup) return send({ words });
    loaded = new WeakRef(setup);
    return send({ setup, words });
  };
}

export function startWorker(): Thread {
  const waiting: { resolve(words: Words): void; reject(error: Error): void }[] = [];
  let port: Port | undefined;
  const stopped = () => new Error('The worker has stopped.');
  const ready = new Promise<void>((started) => {
    const receive = (data: Words | 'ready') => {
      if (data === 'ready') return started();
      waiting.shift()?.resolve(data);
      port?.hold?.(waiting.length > 0);
    };
    const fail = () => {
      port = undefined;
      started();
      for (const { reject } of waiting.splice(0)) reject(stopped());
    };
    try {
      port = openPort(receive, fail);
    } catch {
      // Workers are forbidden here, which leaves the work to the calling thread.
      fail();
    }
  });
  const send = (call: Call) =>
    new Promise<Words>((resolve, reject) => {
      if (!port) throw stopped();
      port.post(call);
      port.hold?.(true);
      waiting.push({ resolve, reject });
    });
  return { ready, run: keepingSetup(send) };
}

export const thisThread = lazy((): Thread => {
  const execute = createExecutor();
  return { ready: Promise.resolve(), run: keepingSetup(async (call) => execute(call)) };
});

function threadCount(): number {
  const asked = Number(globalThis.process?.env?.ALMC_ODE_THREADS);
  if (asked >= 1) return Math.min(asked, 8 * MOST_THREADS);
  const cores =
    globalThis.process?.getBuiltinModule?.('node:os').availableParallelism() ??
    globalThis.navigator?.hardwareConcurrency ??
    1;
  return Math.min(cores, MOST_THREADS);
}

/** One worker for each core but this thread's. They share no memory, so they need no headers. */
export const sharedWorkers = lazy(() => Array.from({ length: threadCount() - 1 }, startWorker));
