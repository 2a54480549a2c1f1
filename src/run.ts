import { openEngine } from './engines/open-engine';
import type { Frame, RunResult } from './sampler/run-types';
import { sample, type SampleOptions } from './sampler/sample';
import { parseEngineChoice, type EngineChoice } from './scene/engine-choice';
import { parseScene } from './scene/parse';
import type { Patch, Scene } from './scene/schema';

export interface RunOptions extends SampleOptions {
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
  const { engine: wanted = 'auto', onProgress, onFrame } = options;
  const choice = parseEngineChoice(String(wanted));
  const checked = parseScene(scene);
  const { engine } = await openEngine(choice);
  try {
    return await sample(engine, checked, {
      ...options,
      onFrame(frame) {
        onProgress?.({ phase: frame.phase, step: frame.step, progress: frame.progress });
        onFrame?.(frame);
      },
    });
  } finally {
    engine.dispose();
  }
}
