import type { Chains, Transition } from './chains';
import type { ChainsDetail } from './detail';
import { byChain, Thinned } from './draws';
import { firstPlaces } from './first-points';
import type { State } from './hamiltonian';
import { metricFromChains, type Visit } from './learn-metric';
import type { Metric } from './metric';
import type { Rival } from './rival';
import { metricOfStart } from './start';
import { StepSize, type Steering } from './step-size';
import { clamp } from './vectors';

/** A Markov kernel that takes a step size and a metric. */
export interface Kernel<Detail extends ChainsDetail>
  extends Steering, Pick<Chains<Detail>, 'dearestMove' | 'shot'> {
  usesGradient: boolean;
  /** The best step for a standard Gaussian. */
  firstStep: number;
  /** A chain is not worth running on fewer evaluations. */
  leastPerChain: number;
  /** Updates `state` in place. */
  move(state: State, step: number, metric: Metric, mode: MoveMode): Transition;
}

export interface MoveMode {
  isTuning: boolean;
  isShown: boolean;
}

/** Windows end at these shares of the warm-up. What follows the last tunes only the step. */
const WINDOW_ENDS = Array.from({ length: 11 }, (_, i) => 0.8 * 1.6 ** (i - 10));
const SHORTEST_WINDOW = 6;

/** Stan's warm-up in growing windows. The chains share a metric, and each has its own step. */
export function adaptiveChains<Detail extends ChainsDetail>(
  rival: Rival,
  wanted: number,
  kernel: Kernel<Detail>,
): Chains<Detail> {
  const { target, start, random } = rival;
  const count = clamp(Math.floor(rival.left() / kernel.leastPerChain), 2, wanted);
  const states = firstPlaces(rival, count).map(({ x, logTarget }): State => {
    const gradient = new Float64Array(x.length);
    if (kernel.usesGradient) target.logDensityAndGradient(x, gradient);
    return { x, gradient, logDensity: logTarget };
  });
  const newSteps = () => states.map(() => new StepSize(kernel.firstStep, kernel));
  const newWindow = () =>
    new Thinned<Visit[]>(Math.max(SHORTEST_WINDOW, (500 + 15 * target.dimension) / states.length));
  let metric = metricOfStart(start, target.dimension, random);
  let [steps, visits, endsAt] = [newSteps(), newWindow(), WINDOW_ENDS[0]];

  return {
    positions: states.map(({ x }) => x),
    dearestMove: kernel.dearestMove,
    shot: kernel.shot,
    move(chain, isTuning, isShown) {
      const step = steps[chain];
      const transition = kernel.move(states[chain], step.value, metric, { isTuning, isShown });
      if (isTuning) step.learn(transition.probability);
      return transition;
    },
    tune(done) {
      if (done === 1) return steps.forEach((step) => step.settle());
      visits.offer(() =>
        states.map(({ x, gradient }) => ({ x: x.slice(), gradient: gradient.slice() })),
      );
      if (done < endsAt || done > 0.9 || visits.items.length < SHORTEST_WINDOW) return;
      metric = metricFromChains(metric, byChain(visits.items));
      [steps, visits] = [newSteps(), newWindow()];
      endsAt = WINDOW_ENDS.find((end) => end > done) ?? Infinity;
    },
  };
}
