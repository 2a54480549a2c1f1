import { openEngine } from '../engines/open-engine';
import { EngineError, type RunResult } from '../sampler/run-types';
import { sample, type SampleOptions } from '../sampler/sample';
import type { EngineChoice } from '../scene/engine-choice';
import type { Scene } from '../scene/schema';

/** Runs a scene. Under `auto`, a GPU that is missing or fails gives way to the CPU. */
export async function runWithFallback(
  scene: Scene,
  choice: EngineChoice,
  options: SampleOptions & { onFallback(message: string): void },
): Promise<RunResult> {
  const { engine, fallbackReason } = await openEngine(choice);
  if (fallbackReason) options.onFallback(`Running on the CPU. ${fallbackReason}`);
  try {
    return await sample(engine, scene, options);
  } catch (error) {
    if (choice !== 'auto' || engine.kind === 'cpu' || !(error instanceof EngineError)) throw error;
    options.onFallback(`Starting again on the CPU. ${error.message}`);
  } finally {
    engine.dispose();
  }
  return runWithFallback(scene, 'cpu', options);
}
