import type { Points, WeightedPoints } from '../numerics/points';
import type { Target } from '../targets/target';
import type { Binning, Bins } from './bins';
import type { DeltaRule, KernelSettings, LangevinKernel } from './langevin-kernel';
import type { Mixture } from './mixture-reference';
import type { Reference } from './reference';
import type { KernelMethod } from './run-types';
import type { Tally } from './tally';

export interface Problem {
  target: Target;
  reference: Reference;
  seed: number;
  /** `target` counts its own calls here. An engine adds what it computes by other means. */
  tally: Tally;
}

export interface MixtureProblem extends Omit<Problem, 'reference'> {
  mixture: Mixture;
}

export interface WorkOptions {
  kernels: KernelMethod;
  signal?: AbortSignal;
}

/**
 * Sources that are drawn afresh for every mean: standard Gaussian vectors z, which a point x
 * weights by ρ(y) / N(y; 0, I) at y = (x + σz) / √(1 + σ²). Fixed sources x′ with weights w are
 * weighted by w · exp(−|x − x′|² / 2σ²) instead.
 */
export interface FreshDraws {
  problem: Problem;
  draws: number;
}

/** Operations on batches of points. Every method is written once, against this. */
export interface Engine {
  kind: 'gpu' | 'cpu';
  /** The adapter's name, or that this is the CPU. */
  description: string;
  /** A software adapter is WebGPU run on the CPU. */
  hardware: 'gpu' | 'software-adapter' | 'cpu';
  /** The number of 2-D points from which the tree beats the dense kernels. */
  treeFrom: number;
  /** `start` is in the reference's coordinates. */
  createParticles(
    problem: Problem,
    start: WeightedPoints,
    options: WorkOptions,
  ): Promise<Particles>;
  /** The same under a fitted reference, whose particles keep the target's own coordinates. */
  createMixtureParticles(
    problem: MixtureProblem,
    start: WeightedPoints,
    options: Pick<WorkOptions, 'signal'>,
  ): Promise<MixtureParticles>;
  /** Points that are drawn towards a weighted mean of the `sources`. */
  createFlow(
    sources: WeightedPoints | FreshDraws,
    start: Points,
    options: WorkOptions,
  ): Promise<Flow>;
  /** The engine for work that f32 cannot do. The CPU engine gives itself. */
  float64(): Engine;
  dispose(): void;
}

export interface Move {
  kernel: LangevinKernel;
  /** The counter of this move's random numbers. Particle i takes step-size level (i + draw) mod levels. */
  draw: number;
}

export interface WeightSummary {
  /** −∞ when no particle has weight. */
  logMeanWeight: number;
  ess: number;
  weightless: number;
  /** Particles that the last move threw beyond the reference's bound. */
  escaped: number;
  /** The last move's mean acceptance probability, over particles that began inside the support. */
  acceptance: number;
}

export interface Reading extends WeightSummary {
  /** In the reference's coordinates. */
  coordinates: Points;
  /** The last resampling's choices. */
  parents: Uint32Array;
  logWeights: Float64Array;
  /** log ρ − log π₀, for as many particles as `logWeights`. */
  logRatios: Float64Array;
  lambda: number;
  /** The largest λ that keeps the review's `conditionalEss`, if it gave one. */
  nextLambda: number;
  /** The step sizes as they now stand: δ, or one for each component of a mixture. */
  deltas: Float64Array;
  /** The share of jumps that were kept, when a mixture's step sizes were last adapted. */
  jumped: number;
  /** Whether resampling is due. */
  resamples: boolean;
  /** What the next `reweigh` adds to every log weight, which keeps them near zero for f32. */
  shift: number;
  bins?: Bins;
}

export type ResamplingScheme = 'systematic' | 'multinomial';

/** How many particles to fetch each thing for. Parents default to as many as the points. */
export interface Wanted {
  points: number;
  weights: number;
  parents?: number;
}

export interface Review extends Wanted {
  /** Resampling falls due if the ESS is below this, unless every weight is zero. */
  leastEss?: number;
  /** If given, the engine chooses the next λ to keep this share of the conditional ESS. */
  conditionalEss?: number;
  binning?: Binning;
}

/** `adapted` is the last review's `nextLambda`. */
export type Lambda = number | 'adapted';

/**
 * Weighted particles, under either kind of reference. An engine may work behind its caller, so it
 * keeps λ and the step sizes itself, and takes the decisions that lie between one step and the next.
 */
export interface Population {
  /**
   * Sets the λ of what follows, which is 0 at first. `adapted` must not be given once a `nextLambda`
   * of 1 has been received. If one is still on its way, the engine halts: until it is given a
   * number, it does nothing, counts nothing and reports nothing.
   */
  setLambda(lambda: Lambda): Promise<void>;
  /** Adds the last rise in λ, times log ρ − log π₀, to each log weight, and the last review's `shift`. */
  reweigh(): Promise<void>;
  /**
   * Summarises all particles, and fetches the first few. `receive` is called in order, during this
   * call or a later one, which throws whatever it throws. The tally is then as this step left it.
   */
  review(review: Review, receive: (reading: Reading) => void): Promise<void>;
  /** If the last review found it due, resamples and resets the weights. */
  resampleIfDue(scheme: ResamplingScheme, draw: number): Promise<void>;
  /** Waits until every review has been received. */
  catchUp(): Promise<void>;
  /** A review that is waited for. */
  read(review: Review): Promise<Reading>;
  /** Evaluations that have been asked for, and are not yet in the tally. */
  uncounted(): number;
  dispose(): void;
}

/** A move's `draw` is as in `Move`. */
export interface Particles extends Population {
  /** Sets the kernel of the moves that follow, at the present λ. */
  setKernel(settings: KernelSettings, delta: DeltaRule): Promise<void>;
  /** A Langevin move that is kept or refused by its Metropolis ratio. */
  metropolisMove(draw: number): Promise<void>;
  /** A Langevin move that is always kept. That ratio multiplies the weight instead. */
  unadjustedMove(draw: number): Promise<void>;
  /** Replaces each log weight by log π_λ − log p̂, where p̂ is the last move's density. */
  weighByForwardDensity(): Promise<void>;
}

/** In turn, a particle divides δ by these, so that it can still move where the density is narrow. */
export const STEP_DIVISORS = [1, 6, 1, 36, 1];

/** In a component's sds. A steep wall would otherwise throw every proposal out of reach. */
export const LONGEST_LOCAL_DRIFT = 3;

export interface MixtureParticles extends Population {
  /** Sets each component's step size, in its own coordinates. */
  setDeltas(deltas: Float64Array): void;
  /** A Metropolis move to a fresh draw from π₀. It uses counters `draw` and `draw` + 1. */
  jump(draw: number): Promise<void>;
  /**
   * Metropolis-adjusted Langevin moves. Each draws a component c by its responsibility r, steps in
   * that component's coordinates, and multiplies its ratio by r(x′) / r(x). Each uses two counters.
   */
  moveLocally(moves: number, firstDraw: number): Promise<void>;
  /** Corrects each step size by how its moves have fared since the last call. */
  adaptDeltas(): Promise<void>;
}

/** Every integrator's step is y ← keep · y + pull · D + previousPull · (the D before it). */
export interface FlowUpdate {
  keep: number;
  pull: number;
  previousPull: number;
}

export interface Flow {
  /** Finds each point's D: the sources' mean, weighted by a kernel of width σ about the point. */
  average(sigma: number): Promise<void>;
  move(update: FlowUpdate): Promise<void>;
  /** Fetches the first `count` points as they are now, as `Population.review` does. */
  watch(
    count: number,
    receive: (points: Points, bins?: Bins) => void,
    binning?: Binning,
  ): Promise<void>;
  /** The first `count` points, and the D that last moved each. It waits for the engine. */
  read(count: number): Promise<{ points: Points; pulls: Points }>;
  dispose(): void;
}
