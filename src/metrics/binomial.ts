import { firstAbove, runningSums, sum } from '../numerics/sums';

export interface Binomial {
  /** The count that chance falls below, and the one it exceeds, each with at most this probability. */
  range(tail: number): [low: number, high: number];
  /** E|count − trials · chance|. */
  meanDeviation: number;
}

/** The exact law, built outwards from its peak over the counts that are not vanishingly rare. */
export function binomial(trials: number, chance: number): Binomial {
  if (chance >= 1) return { range: () => [trials, trials], meanDeviation: 0 };
  const mean = trials * chance;
  const reach = Math.ceil(20 + 8 * Math.sqrt(mean * (1 - chance)));
  const peak = Math.round(mean);
  const first = Math.max(0, peak - reach);
  const last = Math.min(trials, peak + reach);
  const odds = chance / (1 - chance);
  const heights = new Float64Array(last - first + 1);
  heights[peak - first] = 1;
  for (let k = peak + 1; k <= last; k++)
    heights[k - first] = (heights[k - first - 1] * odds * (trials - k + 1)) / k;
  for (let k = peak; k > first; k--)
    heights[k - first - 1] = (heights[k - first] * k) / (odds * (trials - k + 1));

  const sums = runningSums(heights);
  const total = sums[sums.length - 1];
  const quantile = (probability: number) => first + firstAbove(sums, probability * total);
  return {
    range: (tail) => [quantile(tail), quantile(1 - tail)],
    meanDeviation: sum(heights.map((height, at) => height * Math.abs(first + at - mean))) / total,
  };
}
