import { normalisedWeights } from '../numerics/points';
import type { Reading } from './engine';
import type { Reference } from './reference';

/** Enough particles to place the next λ well, however many the run has. */
export const PARTICLES_FOR_ADAPTATION = 10_000;

export const SMALLEST_RISE = 1e-30;
const SMALLEST_STEP = 1e-12;
export const BISECTIONS = 16;

type Ratios = Pick<Reading, 'logWeights' | 'logRatios'>;

/** Particles outside the support die at any λ > 0, so they have no say in how far to go. */
const weightsInside = ({ logWeights, logRatios }: Ratios) =>
  normalisedWeights(logWeights.map((w, i) => (logRatios[i] > -Infinity ? w : -Infinity)));

/** The weighted sd of log ρ − log π₀. */
export function hardness(ratios: Ratios): number {
  const weights = weightsInside(ratios);
  const mean = (of: (ratio: number) => number) =>
    weights.reduce((sum, w, i) => (w > 0 ? sum + w * of(ratios.logRatios[i]) : sum), 0);
  const middle = mean((ratio) => ratio);
  return Math.sqrt(mean((ratio) => (ratio - middle) ** 2));
}

/** The share of the conditional ESS that each rise in λ would keep. */
export function conditionalEss({ logWeights, logRatios }: Ratios): (rise: number) => number {
  const weights = weightsInside({ logWeights, logRatios });
  const top = logRatios.reduce((most, r, i) => (weights[i] > 0 && r > most ? r : most), -Infinity);
  return (rise) => {
    let sum = 0;
    let squares = 0;
    for (let i = 0; i < weights.length; i++) {
      if (weights[i] === 0) continue;
      const gain = Math.exp(rise * (logRatios[i] - top));
      sum += weights[i] * gain;
      squares += weights[i] * gain * gain;
    }
    return (sum * sum) / squares;
  };
}

/** The largest next λ whose reweighting keeps `wanted` of the conditional ESS. */
export function adaptLambda(lambda: number, ratios: Ratios, wanted: number): number {
  const kept = conditionalEss(ratios);
  const keepsEnough = (rise: number) => !(kept(rise) < wanted);
  if (keepsEnough(1 - lambda)) return 1;
  // Bisecting the logarithm finds a first λ of 1e-20 as readily as one of 0.1.
  let [low, high] = [SMALLEST_RISE, 1 - lambda];
  for (let round = 0; round < BISECTIONS; round++) {
    const middle = Math.sqrt(low * high);
    if (keepsEnough(middle)) low = middle;
    else high = middle;
  }
  return lambda + low;
}

/** A step that the reference alone would accept most of the time. */
export function firstDelta({ precisions, dimension }: Reference): number {
  return 1 / (Math.max(...precisions) * Math.cbrt(dimension));
}

/** What to multiply δ by. For a Langevin proposal, −log(acceptance) grows roughly as δ^(3/2). */
export function deltaCorrection(acceptance: number, wanted: number): number {
  const correction = (Math.log(wanted) / Math.log(Math.min(acceptance, 0.999))) ** (2 / 3);
  return Math.min(2, Math.max(0.1, correction));
}

/** The limits of an adapted δ. It needs the upper one, since a flat density accepts every step. */
export const deltaRange = ({ precisions }: Reference) => [
  SMALLEST_STEP,
  2 / Math.min(...precisions),
];

/** The next δ, from how far the acceptance rate of the last one was from `wanted`. */
export function adaptDelta(
  reference: Reference,
  delta: number,
  acceptance: number,
  wanted: number,
): number {
  const [smallest, largest] = deltaRange(reference);
  return Math.max(smallest, Math.min(delta * deltaCorrection(acceptance, wanted), largest));
}
