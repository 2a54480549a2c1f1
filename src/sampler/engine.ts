import type { Points, WeightedPoints } from '../numerics/points';
import type { Target } from '../targets/target';
import type { LangevinKernel } from './langevin-kernel';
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

export interface WorkOptions {
  kernels: KernelMethod;
  signal?: AbortSignal;
}

export interface ParticleOptions extends WorkOptions {
  /** A hint that the first step needs the forward density, which can then be made ready early. */
  startsWithForwardDensity?: boolean;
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
  /** True for the CPU engine, and for a WebGPU adapter that runs on the CPU. */
  software: boolean;
  /** The number of 2-D points from which the tree beats the dense kernels. */
  treeFrom: number;
  /** `start` is in the reference's coordinates. */
  createParticles(
    problem: Problem,
    start: WeightedPoints,
    options: ParticleOptions,
  ): Promise<Particles>;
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
  /** Apply the Metropolis test. The acceptance probability is computed either way. */
  adjusted: boolean;
  /**
   * Each log weight gains `lambdaChange` · (log ρ − log π₀) from before the move and, if the move
   * is not adjusted, the log Metropolis ratio: together, Proposition 1's increment.
   */
  lambdaChange: number;
  /** Added to every log weight, to keep them near zero where f32 is finest. */
  logWeightShift: number;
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
  /** The last resampling's choices, for as many particles as `coordinates`. */
  parents: Uint32Array;
  logWeights: Float64Array;
  /** log ρ − log π₀, for as many particles as `logWeights`. */
  logRatios: Float64Array;
}

export type ResamplingScheme = 'systematic' | 'multinomial';

export interface Particles {
  move(move: Move): Promise<void>;
  /** Replaces each log weight by log π_λ − log p̂. `move` must be the last one made. */
  weighByForwardDensity(move: Move): Promise<void>;
  /** Resamples by the weights of the last `read`, which must not all be zero, and resets them. */
  resample(scheme: ResamplingScheme, draw: number): Promise<void>;
  /** Summarises all particles, and fetches the first few. One GPU round trip. */
  read(wanted: { points: number; weights: number }): Promise<Reading>;
  dispose(): void;
}

/** Every integrator's step is y ← keep · y + pull · D(y, σ) + previousPull · (the last step's D). */
export interface FlowStep {
  sigma: number;
  keep: number;
  pull: number;
  previousPull: number;
}

export interface Flow {
  advance(step: FlowStep): Promise<void>;
  /** The first `count` points, and the D that last pulled on each. */
  read(count: number): Promise<{ points: Points; pulls: Points }>;
  dispose(): void;
}
