import { nextTask } from '../../../sampler/breather';
import { thisThread, type Thread, type Words } from './threads';
import type { Setup } from './wasm-worker.js';

/** Work in parts that do not depend on one another, so it cannot matter which thread takes each. */
export interface Job {
  setup: Setup;
  parts: number;
  ask(part: number): Words;
  take(part: number, answer: Words): void;
}

/** So that a worker has its next part while this thread is too busy to hand one over. */
const PARTS_IN_HAND = 3;

/** Runs a job here and on the workers. This thread takes back any part that a worker fails. */
export async function shareOut(job: Job, workers: Thread[], signal?: AbortSignal): Promise<void> {
  const left = Array.from({ length: job.parts }, (_, part) => part);
  const away = new Set<Promise<unknown>>();
  const runOn = async (thread: Thread, part: number) =>
    job.take(part, await thread.run(job.setup, job.ask(part)));

  async function help(worker: Thread, turn: number) {
    // Near the end a worker takes less in hand, or this thread would be left waiting for it.
    while (left.length > 1 + 2 * turn) {
      const part = left.pop()!;
      const running = runOn(worker, part).then(
        () => true,
        () => (left.push(part), false),
      );
      away.add(running);
      const isDone = await running;
      away.delete(running);
      if (!isDone) return;
    }
  }
  let onReady = (worker: Thread) => {
    for (let turn = 0; turn < PARTS_IN_HAND; turn++) void help(worker, turn);
  };
  for (const worker of workers) void worker.ready.then(() => onReady(worker));

  try {
    while (left.length > 0 || away.size > 0) {
      await (left.length > 0 ? nextTask() : Promise.race(away));
      signal?.throwIfAborted();
      if (left.length > 0) await runOn(thisThread(), left.pop()!);
    }
  } finally {
    left.length = 0;
    onReady = () => {};
  }
}
