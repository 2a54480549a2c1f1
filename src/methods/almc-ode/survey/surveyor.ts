import { uniformAt } from '../../../numerics/random';
import { createBreather } from '../../../sampler/breather';
import type { Engine, Problem } from '../../../sampler/engine';
import type { Mixture } from '../../../sampler/mixture-reference';
import type { Observer } from '../../../sampler/run-types';
import type { Effort } from '../fitted-path';
import { flyPilot } from './pilot';
import { surveyReporter } from './survey-frames';

/** What the stages of a survey share: its budget, its pilots and its frames. */
export function createSurveyor(
  engine: Engine,
  problem: Omit<Problem, 'reference'>,
  observer: Observer,
  budget: number,
) {
  const { tally } = problem;
  const until = tally.evaluations + budget;
  let flown = 0;
  return {
    left: () => until - tally.evaluations,
    pilotSize: Math.max(128, Math.min(1024, Math.round(budget / 600))),
    breathe: createBreather(observer.signal),
    report: surveyReporter(observer, problem.target.dimension),
    /** Each pilot has a seed of its own, and runs in float64. */
    fly(mixture: Mixture, effort: Effort, allowance: number) {
      const seed = Math.floor(2 ** 32 * uniformAt(problem.seed, -1, flown++));
      const limited = { ...effort, budget: tally.evaluations + allowance };
      return flyPilot(engine.float64(), { ...problem, mixture, seed }, limited, observer.signal);
    },
  };
}

export type Surveyor = ReturnType<typeof createSurveyor>;
