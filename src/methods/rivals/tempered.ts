// The path π_λ ∝ π₀^(1 − λ) ρ^λ, and the Hamiltonian move on it that SMC and tempering share.
import { copyState, emptyState, Tip, type State } from './hamiltonian';
import type { Metric } from './metric';
import type { Rival } from './rival';
import { acceptanceOf } from './step-size';
import { clamp, type Vector } from './vectors';

/** Keeps both ends of the path, so that changing λ costs no evaluation. */
export interface Tempered extends State {
  logStart: number;
  logTarget: number;
  startGradient: Vector;
  targetGradient: Vector;
}

export const logRatio = ({ logTarget, logStart }: Tempered) => logTarget - logStart;

export const emptyTempered = (dimension: number): Tempered => ({
  ...emptyState(dimension),
  logStart: 0,
  logTarget: -Infinity,
  startGradient: new Float64Array(dimension),
  targetGradient: new Float64Array(dimension),
});

export function copyTempered(from: Tempered, to: Tempered): Tempered {
  copyState(from, to);
  to.logStart = from.logStart;
  to.logTarget = from.logTarget;
  to.startGradient.set(from.startGradient);
  to.targetGradient.set(from.targetGradient);
  return to;
}

/** Sets the state's density and gradient to those at λ, which must be above 0. */
export function temper(state: Tempered, lambda: number): void {
  const { gradient, startGradient, targetGradient } = state;
  state.logDensity = (1 - lambda) * state.logStart + lambda * state.logTarget;
  for (let k = 0; k < gradient.length; k++)
    gradient[k] = (1 - lambda) * startGradient[k] + lambda * targetGradient[k];
}

/** One evaluation. */
export function evaluate({ start, target }: Rival, state: Tempered): Tempered {
  state.logStart = start.logDensityAndGradient(state.x, state.startGradient);
  state.logTarget = target.logDensityAndGradient(state.x, state.targetGradient);
  return state;
}

export const temperedAt = (rival: Rival, x: Vector) =>
  evaluate(rival, { ...emptyTempered(x.length), x });

/** A quarter turn of a standard Gaussian's orbit, which forgets where it began. */
const DURATION = Math.PI / 2;
export const HMC_ACCEPTANCE = 0.7;
export const firstStep = (dimension: number) => 1.3 * dimension ** -0.25;
export const mostLeapfrogs = (dimension: number) => 4 * Math.ceil(DURATION / firstStep(dimension));

export interface HamiltonianMove {
  accepted: boolean;
  probability: number;
  /** How long the trajectory ran, in the metric's units. */
  duration: number;
}

export function createHamiltonianMove(rival: Rival) {
  const { random, target } = rival;
  const most = mostLeapfrogs(target.dimension);
  let lambdaNow = 1;
  const tip = new Tip(emptyTempered(target.dimension), (state) =>
    temper(evaluate(rival, state), lambdaNow),
  );
  /** Updates `state` in place. If there is a `path`, the positions passed are added to it. */
  return (
    state: Tempered,
    lambda: number,
    tunedStep: number,
    metric: Metric,
    path?: Vector[],
  ): HamiltonianMove => {
    lambdaNow = lambda;
    // The jitter breaks periodic orbits. A few far shorter steps serve the narrowest modes.
    const jitter = random.uniform() < 0.1 ? 0.03 ** random.uniform() : 0.7 + 0.6 * random.uniform();
    const step = tunedStep * jitter;
    const leapfrogs = clamp(Math.floor(DURATION / tunedStep + random.uniform()), 1, most);
    temper(state, lambda);
    tip.launch(state, metric, random);
    const { energy } = tip;
    path?.push(state.x.slice());
    for (let done = 0; done < leapfrogs; done++) {
      tip.leapfrog(step, metric);
      path?.push(tip.state.x.slice());
      if (!(tip.state.logDensity > -Infinity)) break;
    }
    const probability = acceptanceOf(energy - tip.energy);
    const accepted = random.uniform() < probability;
    if (accepted) copyTempered(tip.state, state);
    return { accepted, probability, duration: step * leapfrogs };
  };
}
