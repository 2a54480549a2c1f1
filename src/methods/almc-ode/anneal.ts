import type { Observer } from '../../sampler/run-types';
import { itinerary, ORIGIN } from './itinerary';
import { createLedger, type Annealed } from './ledger';
import type { Path } from './path';

/** The paper's Algorithm 1, by its line numbers: carries particles from π₀ to ρ, and weights them. */
export async function anneal(path: Path, observer: Observer): Promise<Annealed> {
  // 2: the path's particles are draws from π₀, each with weight 1.
  const { particles } = path;
  const ledger = createLedger(path, observer);
  try {
    await ledger.review(ORIGIN);
    // 3: for each step, with its λ and δ.
    for await (const leg of itinerary(path, ledger.heard)) {
      const { aim, step, resampling } = leg;
      await particles.setLambda(aim.lambda);
      // AIS and Proposition 1 weigh the rise in λ where the particles stand.
      if (step.keepsWeights) await particles.reweigh();
      // 4, 5: x ← x − δ ∇V(x) + √(2δ) ε.
      await step.move(leg.firstDraw);
      // 6: w = π_λ / p̂, by Proposition 2.
      await step.weigh?.();
      // 7: if the ESS is below C, resample, and reset the weights.
      await ledger.review(leg, step);
      if (resampling) await particles.resampleIfDue(resampling.scheme, leg.lastDraw);
    }
    // 9: the particles, with their weights.
    return await ledger.close();
  } finally {
    particles.dispose();
  }
}
