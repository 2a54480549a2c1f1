import type { Points, WeightedPoints } from '../numerics/points';
import type { Target } from '../targets/target';
import type { LangevinKernel } from './langevin-kernel';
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
  /** True if the points are of about unit size, so that the CPU too may sum over them in f32. */
  isWhitened?: boolean;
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
}

export type ResamplingScheme = 'systematic' | 'multinomial';

/** How many particles to fetch each thing for. Parents default to as many as the points. */
export interface Wanted {
  points: number;
  weights: number;
  parents?: number;
}

/** Weighted particles, under either kind of reference. */
export interface Population {
  /** Adds `rise` · (log ρ − log π₀) to each log weight, and `shift`, which keeps them near zero for f32. */
  reweigh(rise: number, shift: number): Promise<void>;
  /** Resamples by the weights of the last `read`, which must not all be zero, and resets them. */
  resample(scheme: ResamplingScheme, draw: number): Promise<void>;
  /** Summarises all particles, and fetches the first few. One GPU round trip. */
  read(wanted: Wanted): Promise<Reading>;
  dispose(): void;
}

export interface Particles extends Population {
  /** A Langevin move that is kept or refused by its Metropolis ratio. */
  metropolisMove(move: Move): Promise<void>;
  /** A Langevin move that is always kept. That ratio multiplies the weight instead. */
  unadjustedMove(move: Move): Promise<void>;
  /** Replaces each log weight by log π_λ − log p̂. `move` must be the last one made. */
  weighByForwardDensity(move: Move): Promise<void>;
}

export interface LocalMoves {
  lambda: number;
  /** Each component's step size, in its own coordinates. */
  deltas: Float64Array;
  count: number;
  /** The first of two counters for each move. */
  draw: number;
}

/** In turn, a particle divides δ by these, so that it can still move where the density is narrow. */
export const STEP_DIVISORS = [1, 6, 1, 36, 1];

/** In a component's sds. A steep wall would otherwise throw every proposal out of reach. */
export const LONGEST_LOCAL_DRIFT = 3;

/** How many proposals were made and kept: jumps first, and then each component's whole steps. */
export interface Acceptances {
  tried: Uint32Array;
  kept: Uint32Array;
}

export interface MixtureParticles extends Population {
  /** A Metropolis move to a fresh draw from π₀. It uses counters `draw` and `draw` + 1. */
  jump(lambda: number, draw: number): Promise<void>;
  /**
   * Metropolis-adjusted Langevin moves. Each draws a component c by its responsibility r, steps in
   * that component's coordinates, and multiplies its ratio by r(x′) / r(x).
   */
  moveLocally(moves: LocalMoves): Promise<void>;
  /** The counts since the last call. */
  takeAcceptances(): Promise<Acceptances>;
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
  watch(count: number, receive: (points: Points) => void): Promise<void>;
  /** The first `count` points, and the D that last moved each. It waits for the engine. */
  read(count: number): Promise<{ points: Points; pulls: Points }>;
  dispose(): void;
}
