import { pick, runningSums, sum } from '../../numerics/sums';
import type { Curve } from './exact';

export function curveOf(
  low: number,
  high: number,
  points: number,
  densityAt: (x: number) => number,
): Curve {
  const step = (high - low) / (points - 1);
  return { low, high, density: new Float64Array(points).map((_, i) => densityAt(low + i * step)) };
}

/** Takes each grid point's mass to be spread evenly over the step around it. */
export function curveQuantiles({ low, high, density }: Curve): (probability: number) => number {
  const sums = runningSums(density);
  const step = (high - low) / (density.length - 1);
  return (probability) => {
    const i = pick(sums, probability);
    const excess = sums[i] - probability * sums[sums.length - 1];
    return low + step * (i + 0.5 - (excess / density[i] || 0));
  };
}

/** E[xᵖ] under a curve that holds all the mass. */
export function curveMoment({ low, high, density }: Curve, power: number): number {
  const step = (high - low) / (density.length - 1);
  return sum(density.map((value, i) => value * (low + i * step) ** power)) / sum(density);
}
