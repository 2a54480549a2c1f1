export { run, type RunOptions } from './run';
export {
  EngineError,
  RunError,
  type AnnealFrame,
  type ChainFrame,
  type FlowFrame,
  type Frame,
  type RunResult,
  type RunWarning,
  type RunNotice,
  type Remedy,
  type SurveyFrame,
} from './sampler/run-types';
export type { Points, WeightedPoints } from './numerics/points';

export { InputError } from './scene/errors';
export { LIMITS } from './scene/limits';
export { parseScene } from './scene/parse';
export { changedScene, tunedScene } from './scene/tuning';
export { PRESETS, presetScene, type Preset } from './scene/presets';
export type { Patch, Scene, TargetSpec } from './scene/schema';
export { FormulaError, formulaSpec } from './targets/formula/compile';
export { DataError, StanError, stanSpec } from './targets/stan/compile';

export { checkRun, checkSamples, createChecker, type CheckOptions } from './metrics/check-samples';
export { race, type RaceOptions, type RaceResult, type RaceRun } from './race/race';
export { entrantScene } from './race/rules';

export { score } from './metrics/score';
export type { ChainReport, Score, ScoreOptions } from './metrics/score-types';
export type { ExactAnswers } from './targets/exact/exact';
export { exactAnswers } from './targets/exact/exact-answers';

export { readSampleFiles } from './io/read-sample-files';
export { readSamples } from './io/read-samples';
export {
  AmbiguousSamplesError,
  type ReadOptions,
  type SampleFile,
  type SampleSource,
} from './io/sample-types';
