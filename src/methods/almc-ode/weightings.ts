import type { Move, Particles } from '../../sampler/engine';
import type { Scene } from '../../scene/schema';

export interface Weighting {
  /** True if the step multiplies the last weights; false if it makes them afresh. */
  accumulates: boolean;
  moves: number;
  /** Moves the particles to the next λ and updates their weights. */
  advance(particles: Particles, step: Omit<Move, 'adjusted'>): Promise<void>;
}

/** Proposition 2: w = π_λ / p̂, where p̂ averages the kernels of all the particles that moved. */
const forwardDensity: Weighting = {
  accumulates: false,
  moves: 1,
  async advance(particles, step) {
    const move = { ...step, adjusted: false };
    await particles.move(move);
    await particles.weighByForwardDensity(move);
  },
};

/** Proposition 1, with the forward kernel as the backward one. */
const jarzynski: Weighting = {
  accumulates: true,
  moves: 1,
  advance: (particles, step) => particles.move({ ...step, adjusted: false }),
};

/** Metropolis moves leave π_λ invariant, so only the change in λ enters the weight. */
const ais = (moves: number): Weighting => ({
  accumulates: true,
  moves,
  async advance(particles, step) {
    for (let move = 0; move < moves; move++) {
      const reweighting = move === 0 ? {} : { lambdaChange: 0, logWeightShift: 0 };
      await particles.move({ ...step, ...reweighting, adjusted: true, draw: step.draw + move });
    }
  },
});

/** For each setting, the weighting of a step. */
export const WEIGHTINGS: Record<
  Scene['anneal']['weighting'],
  (moves: number, isLast: boolean) => Weighting
> = {
  'forward-density': () => forwardDensity,
  jarzynski: () => jarzynski,
  ais,
  // Metropolis moves keep narrow peaks and thin tails; fresh weights at the end drop AIS's noise.
  hybrid: (moves, isLast) => (isLast ? forwardDensity : ais(moves)),
};
