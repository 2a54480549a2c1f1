import { createRunner, type RunnerOptions } from './runner';
import type { Frame, RunResult } from './sampler/run-types';
import { parseEngineChoice, type EngineChoice } from './scene/engine-choice';
import { parseScene } from './scene/parse';
import type { Patch, Scene } from './scene/schema';

export interface RunOptions extends RunnerOptions {
  /** `auto`, the default, takes WebGPU where there is any. `gpu` never falls back. */
  engine?: EngineChoice;
  /** Called after every step, with the share of that phase that is done. */
  onProgress?(progress: Pick<Frame, 'phase' | 'step' | 'progress'>): void;
}

/** Checks a scene, runs it on an engine of its own, and releases the engine. */
export async function run(
  scene: Patch<Scene> & { preset?: string },
  options: RunOptions = {},
): Promise<RunResult> {
  const { engine = 'auto', onProgress, onFrame } = options;
  const runner = createRunner(parseEngineChoice(String(engine)));
  try {
    return await runner.run(parseScene(scene), {
      ...options,
      onFrame(frame) {
        onProgress?.({ phase: frame.phase, step: frame.step, progress: frame.progress });
        onFrame?.(frame);
      },
    });
  } finally {
    runner.dispose();
  }
}
