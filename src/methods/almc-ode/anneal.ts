import type { Observer } from '../../sampler/run-types';
import { createLedger, type Annealed } from './ledger';
import { START } from './pacing';
import type { Path } from './path';

/** The paper's Algorithm 1, by its line numbers: carries particles from π₀ to ρ, and weights them. */
export async function anneal(path: Path, observer: Observer): Promise<Annealed> {
  // 2: the path's particles are draws from π₀, each with weight 1.
  const { particles } = path;
  const ledger = createLedger(path, observer);
  try {
    let state = await ledger.read(START);
    // 3: for each step, with its λ and δ.
    while (!state.pace.isLast) {
      const step = path.nextStep(state.pace, state.reading);
      // AIS and Proposition 1 weigh the rise in λ where the particles stand.
      if (step.keepsWeights)
        await particles.reweigh(step.pace.lambda - state.pace.lambda, state.shift);
      // 4, 5: x ← x − δ ∇V(x) + √(2δ) ε.
      await step.move(ledger.takeDraws(step.draws));
      // 6: w = π_λ / p̂, by Proposition 2.
      await step.weigh?.();
      // 7: if the ESS is below C, resample, and reset the weights.
      state = await ledger.read(step.pace, step.keepsWeights);
      if (state.resampling !== 'off') await particles.resample(state.resampling, state.draw);
    }
    // 9: the particles, with their weights.
    return ledger.close(state);
  } finally {
    particles.dispose();
  }
}
