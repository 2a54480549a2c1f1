import { create } from 'zustand';
import type { EngineChoice } from '../../scene/engine-choice';
import type { EngineInfo } from '../worker/sampler-worker';

interface EngineState {
  choice: EngineChoice;
  /** Null until the worker has opened an engine. */
  engine: EngineInfo | null;
}

export const useEngine = create<EngineState>(() => ({ choice: 'auto', engine: null }));

/** True unless a real GPU is known to do the arithmetic. */
export const isSlowDevice = () => useEngine.getState().engine?.software ?? true;
