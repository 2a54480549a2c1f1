import { pointAt, type Points, type WeightedPoints } from '../../numerics/points';
import { dot } from '../../numerics/sums';
import { logMixtureDensity, type Mixture } from '../../sampler/mixture-reference';

/** With more particles than this, their own noise is not worth fetching every step to remove. */
export const MOST_STEADIED = 20_000;
const STEPS_POOLED = 8;

function meanShares(mixture: Mixture, clouds: Points[]): Float64Array {
  const [total, shares] = [0, 0].map(() => new Float64Array(mixture.components.length));
  for (const cloud of clouds) {
    for (let i = 0; i < cloud.count; i++) {
      logMixtureDensity(mixture, pointAt(cloud, i), shares);
      for (let c = 0; c < total.length; c++) total[c] += shares[c] / (cloud.count * clouds.length);
    }
  }
  return total;
}

/**
 * Weights the last step's particles so that each component has the share that it had over all the
 * steps at λ = 1. Jumps make those steps nearly independent, and the flow would otherwise add its own
 * noise to that of a single one.
 */
export function withSteadyShares(mixture: Mixture, settled: Points[]): WeightedPoints {
  const last = settled[settled.length - 1];
  const now = meanShares(mixture, [last]);
  const gains = meanShares(mixture, settled.slice(-STEPS_POOLED)).map((usual, c) =>
    // A component with no particle of its own has nobody to carry its share.
    now[c] * last.count > 0.5 ? usual / now[c] : 1,
  );
  const shares = new Float64Array(gains.length);
  const logWeights = new Float64Array(last.count).map((_, i) => {
    logMixtureDensity(mixture, pointAt(last, i), shares);
    return Math.log(dot(shares, gains));
  });
  return { ...last, logWeights };
}
