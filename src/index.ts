export { run, type RunOptions } from './run';
export { InputError } from './scene/errors';
export { LIMITS } from './scene/limits';
export { parseScene } from './scene/parse';
export { PRESETS, presetScene, type Preset } from './scene/presets';
export { sceneFor } from './scene/recipes';
export type { Patch, Scene, TargetSpec } from './scene/schema';
export { EngineError, RunError } from './sampler/run-types';
export type {
  AnnealFrame,
  ChainFrame,
  FlowFrame,
  Frame,
  RunResult,
  RunWarning,
} from './sampler/run-types';
export type { Points, WeightedPoints } from './targets/target';
