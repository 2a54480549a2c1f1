import { loadDawn } from '../engines/gpu/dawn';
import { createGpuEngine } from '../engines/gpu/gpu-engine';
import { withLateAnswers } from './late-answers';

/**
 * A GPU engine that answers only when the host can do nothing more without an answer, and then
 * answers everything. Each such time is one wait. The test must stop `performance.now`, so that
 * the host gives way to the event loop for no other reason. While `isPrompt`, it answers at once.
 */
export async function engineWithCountedWaits() {
  const counter = { waits: 0, isPrompt: false };
  const held: (() => void)[] = [];
  let busy = 0;

  function releaseIfStuck() {
    if (busy > 0 || held.length === 0) return;
    counter.waits++;
    for (const release of held.splice(0)) release();
  }
  function whileBusy<T>(work: Promise<T>): Promise<T> {
    busy++;
    return work.finally(() => {
      busy--;
      setImmediate(releaseIfStuck);
    });
  }
  const hold = () => new Promise<void>((release) => held.push(release));

  const gpu = withLateAnswers(await loadDawn(), (answer) =>
    counter.isPrompt ? answer : whileBusy(answer).finally(hold),
  );
  const engine = await createGpuEngine(gpu, async () => 2);
  const { handle } = engine.device;
  const compile = handle.createComputePipelineAsync.bind(handle);
  handle.createComputePipelineAsync = (descriptor) => whileBusy(compile(descriptor));
  return { engine, counter };
}
