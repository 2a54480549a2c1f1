import type { Engine } from '../sampler/engine';
import { EngineError } from '../sampler/run-types';
import type { EngineChoice } from '../scene/engine-choice';
import { createCpuEngine } from './cpu/cpu-engine';
import { loadDawn } from './gpu/dawn';
import { createGpuEngine } from './gpu/gpu-engine';

export interface OpenedEngine {
  engine: Engine;
  /** Why `auto` fell back to the CPU, as a sentence. */
  fallbackReason?: string;
}

/** `auto` takes WebGPU where there is any. `gpu` never falls back: it rejects with an `EngineError`. */
export async function openEngine(choice: EngineChoice = 'auto'): Promise<OpenedEngine> {
  if (choice === 'cpu') return { engine: createCpuEngine() };
  try {
    const inNode = Boolean(globalThis.process?.versions?.node);
    const gpu = globalThis.navigator?.gpu ?? (inNode ? await loadDawn() : undefined);
    return { engine: await createGpuEngine(gpu) };
  } catch (error) {
    if (choice === 'gpu' || !(error instanceof EngineError)) throw error;
    return { engine: createCpuEngine(), fallbackReason: error.message };
  }
}
