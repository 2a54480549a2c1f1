import type { Scene } from '../scene/schema';

/** xₜ = α(t) z + β(t) x₁. With y = x/β and σ = α/β, every choice gives dy/dσ = (y − D)/σ. */
export interface Interpolant {
  alpha(t: number): number;
  beta(t: number): number;
  alphaRate(t: number): number;
  betaRate(t: number): number;
  /** The t at which α/β = σ. */
  timeAt(sigma: number): number;
}

const QUARTER_TURN = Math.PI / 2;

export const INTERPOLANTS: Record<Scene['flow']['interpolant'], Interpolant> = {
  linear: {
    alpha: (t) => 1 - t,
    beta: (t) => t,
    alphaRate: () => -1,
    betaRate: () => 1,
    timeAt: (sigma) => 1 / (1 + sigma),
  },
  follmer: {
    alpha: (t) => Math.sqrt(1 - t * t),
    beta: (t) => t,
    alphaRate: (t) => -t / Math.sqrt(1 - t * t),
    betaRate: () => 1,
    timeAt: (sigma) => 1 / Math.hypot(1, sigma),
  },
  trigonometric: {
    alpha: (t) => Math.cos(QUARTER_TURN * t),
    beta: (t) => Math.sin(QUARTER_TURN * t),
    alphaRate: (t) => -QUARTER_TURN * Math.sin(QUARTER_TURN * t),
    betaRate: (t) => QUARTER_TURN * Math.cos(QUARTER_TURN * t),
    timeAt: (sigma) => Math.atan2(1, sigma) / QUARTER_TURN,
  },
};

export const sigmaAt = ({ alpha, beta }: Interpolant, t: number) => alpha(t) / beta(t);

/** The velocity is v(t, x) = onPoint · x + onPull · D, where D = E[x₁ | xₜ = x]. */
export function velocityCoefficients(interpolant: Interpolant, t: number) {
  const onPoint = interpolant.alphaRate(t) / interpolant.alpha(t);
  return { onPoint, onPull: interpolant.betaRate(t) - onPoint * interpolant.beta(t) };
}
