import type { FlowUpdate } from './engine';
import { sigmaAt, velocityCoefficients, type Interpolant } from './interpolants';

/** A moment of the flow. The engine's point y is shown as `scale` · y. */
export interface Moment {
  t: number;
  sigma: number;
  scale: number;
}

export interface FlowPlan {
  start: Moment;
  /** Each entry's updates, one velocity evaluation apiece, lead to its moment. */
  steps: { updates: (FlowUpdate & { sigma: number })[]; reaches: Moment }[];
}

/** Steps geometric in σ, exact for a constant D and extrapolating D from the step before. */
export function exponentialPlan(
  interpolant: Interpolant,
  from: number,
  to: number,
  steps: number,
): FlowPlan {
  const ratio = (to / from) ** (1 / steps);
  const moment = (step: number): Moment => {
    const sigma = from * ratio ** step;
    const t = interpolant.timeAt(sigma);
    // β is short of 1 at any σ > 0, and would shrink the samples: the answer is y itself.
    return step === steps ? { t: 1, sigma, scale: 1 } : { t, sigma, scale: interpolant.beta(t) };
  };
  return {
    start: moment(0),
    steps: Array.from({ length: steps }, (_, step) => {
      const lead = step === 0 ? 0 : 0.5;
      const pulls = { pull: (1 - ratio) * (1 + lead), previousPull: -(1 - ratio) * lead };
      return {
        updates: [{ sigma: moment(step).sigma, keep: ratio, ...pulls }],
        reaches: moment(step + 1),
      };
    }),
  };
}

/** The paper's equal steps in t from ε to 1 − ε, taken on x = βy by Euler's or Heun's rule. */
export function uniformPlan(
  interpolant: Interpolant,
  rule: 'euler' | 'heun',
  epsilon: number,
  steps: number,
): FlowPlan {
  const h = (1 - 2 * epsilon) / steps;
  const moment = (step: number): Moment => {
    const t = epsilon + step * h;
    return { t, sigma: sigmaAt(interpolant, t), scale: interpolant.beta(t) };
  };
  return {
    start: moment(0),
    steps: Array.from({ length: steps }, (_, step) => {
      const [now, next] = [moment(step), moment(step + 1)];
      const here = velocityCoefficients(interpolant, now.t);
      const euler = {
        sigma: now.sigma,
        keep: ((1 + h * here.onPoint) * now.scale) / next.scale,
        pull: (h * here.onPull) / next.scale,
        previousPull: 0,
      };
      if (rule === 'euler') return { updates: [euler], reaches: next };
      // Heun's x′ = (x + x* + h v(x*)) / 2, with x recovered from the Euler guess x*.
      const there = velocityCoefficients(interpolant, next.t);
      const undo = now.scale / (next.scale * euler.keep);
      const correction = {
        sigma: next.sigma,
        keep: (undo + 1 + h * there.onPoint) / 2,
        pull: (h * there.onPull) / (2 * next.scale),
        previousPull: (-undo * euler.pull) / 2,
      };
      return { updates: [euler, correction], reaches: next };
    }),
  };
}
