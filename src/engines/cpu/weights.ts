import { normalisedWeights } from '../../numerics/points';
import { uniformAt } from '../../numerics/random';
import type { ResamplingScheme } from '../../sampler/engine';

export function summariseWeights(logWeights: Float64Array) {
  const top = logWeights.reduce(
    (most, value) => (Number.isFinite(value) && value > most ? value : most),
    -Infinity,
  );
  let [sum, squares, weightless] = [0, 0, 0];
  for (const value of logWeights) {
    if (Number.isFinite(value)) {
      const weight = Math.exp(value - top);
      sum += weight;
      squares += weight * weight;
    } else weightless++;
  }
  return {
    logMeanWeight: top + Math.log(sum / logWeights.length),
    ess: sum > 0 ? (sum * sum) / squares : 0,
    weightless,
  };
}

/** One parent for each particle. A particle with no weight is never chosen. */
export function chooseParents(
  logWeights: Float64Array,
  scheme: ResamplingScheme,
  seed: number,
  draw: number,
): Uint32Array {
  const n = logWeights.length;
  let total = 0;
  const cumulative = normalisedWeights(logWeights).map((weight) => (total += weight));
  const offset = uniformAt(seed, draw, 0);
  return new Uint32Array(n).map((_, i) => {
    const position =
      total * (scheme === 'systematic' ? (i + offset) / n : uniformAt(seed, draw, i));
    let [low, high] = [0, n - 1];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (cumulative[middle] > position) high = middle;
      else low = middle + 1;
    }
    return low;
  });
}
