import type { Curve } from '../targets/exact/exact';
import { clamp, mix } from './viewport';

const cumulatives = new WeakMap<Curve, Float64Array>();

/** The mass to the left of each of the curve's grid points. */
function cumulativeOf(curve: Curve): Float64Array {
  let sums = cumulatives.get(curve);
  if (sums) return sums;
  const { low, high, density } = curve;
  const spacing = (high - low) / (density.length - 1);
  sums = new Float64Array(density.length);
  for (let i = 1; i < sums.length; i++)
    sums[i] = sums[i - 1] + (spacing * (density[i - 1] + density[i])) / 2;
  cumulatives.set(curve, sums);
  return sums;
}

export function quantileOf(curve: Curve, probability: number): number {
  const sums = cumulativeOf(curve);
  const index = sums.findIndex((sum) => sum >= probability * sums[sums.length - 1]);
  return mix(curve.low, curve.high, index / (sums.length - 1));
}

/** Equal bins from `low` to `high`. */
export interface Bins {
  low: number;
  high: number;
  count: number;
}

/** The exact mass in each bin. */
export function binCurve(curve: Curve, { low, high, count }: Bins): Float64Array {
  const sums = cumulativeOf(curve);
  const last = sums.length - 1;
  const massBelow = (edge: number) => {
    const x = mix(low, high, edge / count);
    const at = clamp(((x - curve.low) / (curve.high - curve.low)) * last, 0, last);
    const index = Math.min(last - 1, Math.floor(at));
    return mix(sums[index], sums[index + 1], at - index);
  };
  return new Float64Array(count).map((_, bin) => massBelow(bin + 1) - massBelow(bin));
}

/** The share of the weight in each bin. */
export function binValues(
  cloud: { count: number; logWeights?: Float32Array },
  valueOf: (index: number) => number,
  { low, high, count }: Bins,
): Float64Array {
  const shares = new Float64Array(count);
  let total = 0;
  for (let i = 0; i < cloud.count; i++) {
    const weight = cloud.logWeights ? Math.exp(cloud.logWeights[i]) || 0 : 1;
    const bin = Math.floor(((valueOf(i) - low) / (high - low)) * count);
    if (bin >= 0 && bin < count) shares[bin] += weight;
    total += weight;
  }
  return total > 0 ? shares.map((share) => share / total) : shares;
}
