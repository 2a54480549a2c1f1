import type { Particles } from '../../sampler/engine';
import type { Scene } from '../../scene/schema';
import type { Step } from './path';

type Weighting = (
  particles: Particles,
  at: { moves: number; isLast: boolean },
) => Omit<Step, 'delta'>;

/** Proposition 2: w = π_λ / p̂, where p̂ averages the kernels of all the particles that moved. */
const forwardDensity: Weighting = (particles) => ({
  keepsWeights: false,
  draws: 1,
  move: (draw) => particles.unadjustedMove(draw),
  weigh: () => particles.weighByForwardDensity(),
});

/** Proposition 1, with the forward kernel as the backward one. */
const jarzynski: Weighting = (particles) => ({
  keepsWeights: true,
  draws: 1,
  move: (draw) => particles.unadjustedMove(draw),
});

/** Metropolis moves leave π_λ invariant, so only the change in λ enters the weight. */
const ais: Weighting = (particles, { moves }) => ({
  keepsWeights: true,
  draws: moves,
  async move(first) {
    for (let draw = first; draw < first + moves; draw++) await particles.metropolisMove(draw);
  },
});

export const WEIGHTINGS: Record<Scene['anneal']['weighting'], Weighting> = {
  'forward-density': forwardDensity,
  jarzynski,
  ais,
  // Metropolis moves keep narrow peaks and thin tails; fresh weights at the end drop AIS's noise.
  hybrid: (particles, at) => (at.isLast ? forwardDensity : ais)(particles, at),
};
