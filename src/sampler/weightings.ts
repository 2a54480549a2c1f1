import type { Scene } from '../scene/schema';
import type { Move, Particles } from './engine';

interface Weighting {
  /** True if each step multiplies the last weights; false if it makes them afresh. */
  accumulates: boolean;
  movesPerStep(settings: Scene['anneal']): number;
  /** Moves the particles to the next λ and updates their weights. */
  advance(particles: Particles, moves: number, step: Omit<Move, 'adjusted'>): Promise<void>;
}

export const WEIGHTINGS: Record<Scene['anneal']['weighting'], Weighting> = {
  // Proposition 2: w = π_λ / p̂, where p̂ averages the kernels of all the particles that moved.
  'forward-density': {
    accumulates: false,
    movesPerStep: () => 1,
    async advance(particles, _moves, step) {
      const move = { ...step, adjusted: false };
      await particles.move(move);
      await particles.weighByForwardDensity(move);
    },
  },
  // Proposition 1, with the forward kernel as the backward one.
  jarzynski: {
    accumulates: true,
    movesPerStep: () => 1,
    advance: (particles, _moves, step) => particles.move({ ...step, adjusted: false }),
  },
  // Metropolis moves leave π_λ invariant, so only the change in λ enters the weight.
  ais: {
    accumulates: true,
    movesPerStep: (settings) => settings.moves,
    async advance(particles, moves, step) {
      for (let move = 0; move < moves; move++) {
        const reweighting = move === 0 ? {} : { lambdaChange: 0, logWeightShift: 0 };
        await particles.move({ ...step, ...reweighting, adjusted: true, draw: step.draw + move });
      }
    },
  },
};
