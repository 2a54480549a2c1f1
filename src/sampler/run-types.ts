import type { Points, WeightedPoints } from '../numerics/points';
import type { HintName } from '../scene/fields';
import type { Patch, Scene } from '../scene/schema';
import type { Bins, Drawing } from './bins';

/** The first `count` points at one step: a fair subset when the run has more. */
export interface Snapshot {
  dimension: number;
  count: number;
  positions: Float32Array;
  /** All of the run's points, if the observer asked for `binning` and these are fewer. */
  bins?: Bins;
}

export interface AnnealSnapshot extends Snapshot {
  /** Scaled so that the mean weight is 1. −∞ is a weight of zero. */
  logWeights: Float32Array;
  /** If the previous step resampled: each particle's index in that step. It may be ≥ `count`. */
  parents?: Uint32Array;
}

interface StepBase {
  /** Step 0 is the starting cloud. */
  step: number;
  /** The share of this phase that is done. An adaptive schedule can only estimate it. */
  progress: number;
  /** The target's evaluations so far, tuning included. */
  evaluations?: number;
}

export interface AnnealFrame extends StepBase {
  phase: 'anneal';
  lambda: number;
  /** The step size that led here; 0 at step 0. */
  delta: number;
  /** Effective sample size, between 1 and n, before any resampling. */
  ess: number;
  /** The estimate of log Z for the annealed density at this λ. */
  logZ: number;
  /** Mean Metropolis acceptance: applied under AIS, otherwise only computed. */
  acceptance: number;
  /** The weighted sd of log ρ − log π₀ among the particles: how hard the path is at this λ. */
  hardness?: number;
  /** How many particles have no weight: outside the support, or flown away. */
  weightless: number;
  /** True if the particles were resampled after this frame. */
  resampled: boolean;
  points?: AnnealSnapshot;
}

/** A step of ALMC-ODE's flow, or of MC-ODE. Point i is the same sample in every frame. */
export interface FlowFrame extends StepBase {
  phase: 'flow';
  /** Interpolant time. Positions are the paper's xₜ; the last frame holds the samples. */
  t: number;
  /** α(t)/β(t): the width of the velocity kernel in the target's own units. */
  sigma: number;
  points?: Snapshot;
}

/** A stretch of one chain or of many. HMC's points are its draws so far, thinned, after burn-in. */
export interface ChainFrame extends StepBase {
  phase: 'chain';
  acceptance: number;
  /** The leapfrog positions of the latest proposal. */
  trajectory: Snapshot;
  points?: Snapshot;
  /** What else the method shows of this step. Its own folder gives the type. */
  detail?: unknown;
}

/** A component of the fitted reference, for drawing. */
export interface Ellipsoid {
  /** Its share of the mixture. */
  weight: number;
  mean: Float64Array;
  /** Row-major, d × d. */
  covariance: Float64Array;
}

/** A step of fitting the reference, which comes before the anneal. */
export interface SurveyFrame extends StepBase {
  phase: 'survey';
  /** climb: climbers run uphill. explore: a wide anneal looks for more. fit: a pilot run refits. */
  stage: 'climb' | 'explore' | 'fit';
  /** While climbing, point i is the same climber in every frame. Later they are pilot particles. */
  points?: Snapshot;
  /** Empty until the climbs end. The last frame's are the reference. */
  components: Ellipsoid[];
  /** The components are Student t, with this many degrees of freedom. */
  degrees: number;
}

export type Frame = AnnealFrame | FlowFrame | ChainFrame;
export type Phase = (Frame | SurveyFrame)['phase'];

export interface Observer {
  /** Stops the run, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Called after every step. The arrays in a frame are the receiver's to keep or transfer. */
  onFrame?(frame: Frame): void;
  /** The same, for the steps that fit a reference. */
  onSurvey?(frame: SurveyFrame): void;
  /** The most points wanted in a frame; 0, the default, is none. */
  framePoints?(phase: Phase, step: number, isLast: boolean): number;
  /** A frame that would have more points than `beyond` may bring only that many, and `bins`. */
  binning?: { drawing: Drawing; beyond: number };
  /** Called between the phases, with the weighted particles that will drive the flow. */
  onParticles?(particles: WeightedPoints): void;
}

/** A change to the scene that answers a warning. */
export interface Remedy {
  /** For a button. */
  label: string;
  /** The dotted path of the setting that matters most. */
  setting: string;
  /** Apply them with `changedScene`. */
  changes: Patch<Scene>;
}

/** A reason to doubt the result. docs/algorithm.md lists the codes. */
export interface RunWarning {
  code: string;
  message: string;
  /** With `reference-edge`: a `reference.scale` that would cover the mass. */
  suggestedScale?: number;
  remedy?: Remedy;
}

/** Something to know that casts no doubt, such as why the CPU was taken (`engine-fallback`). */
export type RunNotice = Pick<RunWarning, 'code' | 'message'>;

/** What only one method reports. Its folder names the entries. */
export type Diagnostics = Record<string, number | string | number[] | null>;

export type KernelMethod = 'dense' | 'tree';

export interface RunResult {
  scene: Scene;
  engine: 'gpu' | 'cpu';
  samples: Points;
  /** The weighted particles. MC-ODE and HMC have none, and no log Z or ESS either. */
  particles: WeightedPoints | null;
  logZ: number | null;
  /** Null where the method has no estimate of it. */
  logZStandardError: number | null;
  ess: number | null;
  /** The λ and δ of each annealing step, from step 1. */
  schedule: { lambda: number[]; delta: number[] };
  /** HMC's acceptance rate, or that of the last annealing step. */
  acceptance: number | null;
  /** How many different particles the samples ended nearest to. */
  distinctParticles: number | null;
  /** Which kernel sums ran. */
  kernels: KernelMethod | null;
  /** Evaluations of the target's log density, with or without its gradient. */
  evaluations: number;
  /** How many of those included the gradient. */
  gradients: number;
  /** Terms in all-pairs sums, counted as if no tree had grouped them. */
  pairs: number;
  /** The samples' column names, where the target has its own. */
  names: string[] | null;
  /** What the run knew of the target beyond its density and gradient. */
  hints: HintName[];
  diagnostics: Diagnostics;
  warnings: RunWarning[];
  notices: RunNotice[];
  seconds: number;
}

/** The run could not go on. The message gives the step, the cause and the remedy. */
export class RunError extends Error {
  override name = 'RunError';
  constructor(
    readonly code: 'diverged' | 'zero-density' | 'step-cap' | 'not-normalisable',
    message: string,
  ) {
    super(message);
  }
}

/** The device failed, not the scene: the same run may succeed on a new device or on the CPU. */
export class EngineError extends Error {
  override name = 'EngineError';
  constructor(
    readonly code: 'unavailable' | 'device-lost' | 'out-of-memory' | 'pipeline',
    message: string,
  ) {
    super(message);
  }
}
