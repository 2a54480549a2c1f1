import { logSumExp, sum } from '../../numerics/sums';
import { effectiveSize, resampled } from '../rivals/draws';
import { drawsInSupport } from '../rivals/first-points';
import { metricFromCloud } from '../rivals/learn-metric';
import type { Metric } from '../rivals/metric';
import type { Rival } from '../rivals/rival';
import { metricOfStart } from '../rivals/start';
import {
  copyTempered,
  createHamiltonianMove,
  emptyTempered,
  firstStep,
  HMC_ACCEPTANCE,
  logRatio,
  temper,
  temperedAt,
  type Tempered,
} from '../rivals/tempered';
import { atMost, type Vector } from '../rivals/vectors';

/** Particles report to the step size in groups of this many. */
const GROUP = 16;

/** Equally weighted particles at one λ, with the three operations of SMC. */
export class Population {
  particles: Tempered[];
  lambda = 0;
  logZ: number;
  acceptance = 1;
  /** Which first particle each one descends from. */
  private ancestors: number[];
  /** The variance of log Z, were every move to give an independent draw. */
  private leastVariance: number;
  private metric: Metric;
  private step: number;
  private readonly hamiltonian: ReturnType<typeof createHamiltonianMove>;

  constructor(
    private readonly rival: Rival,
    count: number,
  ) {
    const { found, logShare, variance } = drawsInSupport(rival, count);
    const { dimension } = rival.target;
    this.particles = found.map(({ x }) => temperedAt(rival, x));
    this.ancestors = found.map((_, i) => i);
    this.logZ = logShare;
    this.leastVariance = variance;
    this.metric = metricOfStart(rival.start, dimension, rival.random);
    this.step = firstStep(dimension);
    this.hamiltonian = createHamiltonianMove(rival);
  }

  /** The highest λ, up to 1, whose weights leave this share of the particles effective. */
  nextLambda(essShare: number): number {
    const ratios = Float64Array.from(this.particles, logRatio);
    const keeps = (rise: number) =>
      effectiveSize(ratios.map((ratio) => rise * ratio)) >= essShare * ratios.length;
    if (keeps(1 - this.lambda)) return 1;
    let [low, high] = [-200, Math.log(1 - this.lambda)];
    while (high - low > 0.01) {
      const middle = (low + high) / 2;
      if (keeps(Math.exp(middle))) low = middle;
      else high = middle;
    }
    return this.lambda + Math.exp(low);
  }

  /** Raises λ, and returns the log weights, whose mean weight is 1. */
  weigh(lambda: number): Vector {
    const rise = lambda - this.lambda;
    const logWeights = Float64Array.from(this.particles, (each) => rise * logRatio(each));
    const logMean = logSumExp(logWeights) - Math.log(logWeights.length);
    this.lambda = lambda;
    this.logZ += logMean;
    this.leastVariance += Math.max(0, 1 / effectiveSize(logWeights) - 1 / logWeights.length);
    return logWeights.map((value) => value - logMean);
  }

  /** Returns how many copies each particle left. Also fits the metric to the new cloud. */
  resample(logWeights: Vector): number[] {
    const { particles, rival } = this;
    const { dimension } = rival.target;
    const parents = resampled(logWeights, particles.length, rival.random.uniform());
    const copies = particles.map(() => 0);
    for (const parent of parents) copies[parent]++;
    const spare = particles.filter((_, i) => copies[i] === 0);
    this.particles = parents.map((parent, i) =>
      parent === parents[i - 1]
        ? copyTempered(particles[parent], spare.pop() ?? emptyTempered(dimension))
        : particles[parent],
    );
    this.ancestors = parents.map((parent) => this.ancestors[parent]);
    const cloud = atMost(this.particles, 500 + 10 * dimension);
    for (const particle of cloud) temper(particle, this.lambda);
    this.metric = metricFromCloud(this.metric, cloud);
    return copies;
  }

  /**
   * Moves every particle once, and returns by how much that shrinks a Gaussian coordinate's
   * correlation with its past. The first particle's `path` is recorded.
   */
  async move(path: Vector[]): Promise<{ remembered: number; accepted: boolean }> {
    const { particles, lambda, metric } = this;
    let [total, inGroup, forgotten, firstAccepted] = [0, 0, 0, false];
    for (let i = 0; i < particles.length; i++) {
      const made = this.hamiltonian(particles[i], lambda, this.step, metric, i ? undefined : path);
      if (i === 0) firstAccepted = made.accepted;
      total += made.probability;
      inGroup += made.probability;
      forgotten += made.probability * (1 - Math.cos(Math.min(made.duration, Math.PI / 2)));
      if ((i + 1) % GROUP > 0 && i + 1 < particles.length) continue;
      const size = (i % GROUP) + 1;
      this.step *= Math.exp((2 * (inGroup - size * HMC_ACCEPTANCE)) / particles.length);
      inGroup = 0;
      await this.rival.breathe();
    }
    this.acceptance = total / particles.length;
    return { remembered: 1 - forgotten / particles.length, accepted: firstAccepted };
  }

  /** The mean and sd of log ρ − log π₀. Moves leave both alone if the particles follow π_λ. */
  get level(): { mean: number; sd: number } {
    const ratios = this.particles.map(logRatio);
    const mean = sum(ratios) / ratios.length;
    return { mean, sd: Math.sqrt(sum(ratios.map((ratio) => (ratio - mean) ** 2)) / ratios.length) };
  }

  /** How many first particles the present ones effectively descend from. */
  get families(): number {
    const sizes = new Float64Array(this.particles.length);
    for (const ancestor of this.ancestors) sizes[ancestor]++;
    return effectiveSize(sizes.map(Math.log));
  }

  /** Chan and Lai's estimate from the families' sizes, which sees poor moves, or the ideal one. */
  get standardError(): number {
    const byFamilies = 1 / this.families - 1 / this.particles.length;
    return Math.sqrt(Math.max(this.leastVariance, byFamilies));
  }
}
