import type { Scene } from '../scene/schema';
import type { Reference } from './reference';

/**
 * A Gaussian step in the reference's coordinates u, with g = ∇ log ρ:
 *
 *     u′ = keep · u + clip(push · (λ g + restore · u)) + sd · noise
 *
 * The Euler and exponential steps differ only in these coefficients, one per coordinate.
 */
export interface KernelLevel {
  keep: Float64Array;
  push: Float64Array;
  restore: Float64Array;
  sd: Float64Array;
  /** The longest drift allowed. */
  clip: number;
  /** The log of the step density's peak. */
  logNormaliser: number;
}

export interface LangevinKernel {
  lambda: number;
  /** One for each step size in use, largest first. */
  levels: KernelLevel[];
}

export type KernelSettings = Scene['anneal'];

/** δ as a function of λ. */
export interface DeltaCurve {
  at(lambda: number): number;
  /** The same for a shader: pairs of λ and δ, between which δ, log δ or 1 / δ is a straight line. */
  knots: [number, number][];
  joins: 'straight' | 'geometric' | 'harmonic';
}

/** δ itself, a curve, or the rate to steer the last δ towards, from the last review's `acceptance`. */
export type DeltaRule = number | DeltaCurve | { acceptance: number };

export const LEVEL_RATIO = 4;
/** Stands for no clipping. Its square, summed over every coordinate, still fits f32. */
export const LONGEST_DRIFT = 1e15;

/** A drift has more room in more dimensions: this many times the squared length. */
export const clipRoom = (dimension: number) => Math.max(1, dimension / 2);

export function langevinKernel(
  reference: Reference,
  settings: KernelSettings,
  lambda: number,
  delta: number,
): LangevinKernel {
  const levels = Array.from({ length: settings.delta.levels }, (_, level): KernelLevel => {
    const step = delta / LEVEL_RATIO ** level;
    const coefficients = STEPS[settings.move](reference.precisions, lambda, step);
    const clip = settings.driftClip * Math.sqrt(step * clipRoom(reference.dimension));
    return {
      ...coefficients,
      clip: clip || LONGEST_DRIFT,
      logNormaliser: coefficients.sd.reduce(
        (sum, sd) => sum - Math.log(sd * Math.sqrt(2 * Math.PI)),
        0,
      ),
    };
  });
  return { lambda, levels };
}

const STEPS = {
  euler: (precisions: Float64Array, lambda: number, delta: number) => ({
    keep: precisions.map(() => 1),
    push: precisions.map(() => delta),
    restore: precisions.map((a) => -(1 - lambda) * a),
    sd: precisions.map(() => Math.sqrt(2 * delta)),
  }),
  // Integrates the reference's pull exactly, and only the rest of the drift by Euler.
  exponential: (precisions: Float64Array, lambda: number, delta: number) => ({
    keep: precisions.map((a) => Math.exp(-a * delta)),
    push: precisions.map((a) => -Math.expm1(-a * delta) / a),
    restore: precisions.map((a) => lambda * a),
    sd: precisions.map((a) => Math.sqrt(-Math.expm1(-2 * a * delta) / a)),
  }),
};

/** Writes the mean of a step from u, where the target's gradient is `gradient`. */
export function writeKernelMean(
  { keep, push, restore, clip }: KernelLevel,
  lambda: number,
  u: Float64Array,
  gradient: Float64Array,
  mean: Float64Array,
): void {
  let squares = 0;
  for (let k = 0; k < u.length; k++) {
    const drift = push[k] * (lambda * gradient[k] + restore[k] * u[k]);
    mean[k] = keep[k] * u[k] + drift;
    squares += drift * drift;
  }
  if (squares <= Math.min(clip, LONGEST_DRIFT) ** 2) return;

  squares = 0;
  for (let k = 0; k < u.length; k++) {
    const drift = push[k] * (lambda * gradient[k] + restore[k] * u[k]);
    mean[k] = Math.max(-LONGEST_DRIFT, Math.min(drift, LONGEST_DRIFT));
    squares += mean[k] * mean[k];
  }
  const shrink = squares > clip * clip ? clip / Math.sqrt(squares) : 1;
  for (let k = 0; k < u.length; k++) mean[k] = keep[k] * u[k] + shrink * mean[k];
}
