import { uniformAt } from '../../../numerics/random';
import { createBreather } from '../../../sampler/breather';
import type { Engine, Problem } from '../../../sampler/engine';
import type { Mixture } from '../../../sampler/mixture-reference';
import type { Observer } from '../../../sampler/run-types';
import type { Effort } from '../fitted-path';
import { flyPilot, type Pilot } from './pilot';
import { surveyReporter } from './survey-frames';

/** What the stages of a survey share: its budget, its pilots and its frames. */
export function createSurveyor(
  engine: Engine,
  problem: Omit<Problem, 'reference'>,
  observer: Observer,
  budget: number,
  limit: number,
) {
  const { tally } = problem;
  const started = tally.evaluations;
  let flown = 0;
  /** Each pilot has a seed of its own, and runs in float64. */
  function flyUntil(mixture: Mixture, effort: Effort, until: number) {
    const seed = Math.floor(2 ** 32 * uniformAt(problem.seed, -1, flown++));
    const limited = { ...effort, budget: until };
    return flyPilot(engine.float64(), { ...problem, mixture, seed }, limited, observer.signal);
  }
  const ifSettled = (run: Pilot | null) => (run?.settled.length ? run : null);
  return {
    left: () => started + budget - tally.evaluations,
    pilotSize: Math.max(
      Math.min(128, Math.ceil(limit / 100)),
      Math.min(1024, Math.round(budget / 600)),
    ),
    breathe: createBreather(observer.signal),
    report: surveyReporter(observer, problem.target.dimension),
    /** Null unless the pilot settles on the target within its allowance. */
    fly: async (mixture: Mixture, effort: Effort, allowance: number) =>
      ifSettled(await flyUntil(mixture, effort, tally.evaluations + allowance)),
    /** There is no reference without one pilot, so this may spend up to the limit, and end unsettled there. */
    async flyFirst(mixture: Mixture, effort: Effort) {
      const run = await flyUntil(mixture, effort, started + limit);
      return limit < Infinity ? run : ifSettled(run);
    },
  };
}

export type Surveyor = ReturnType<typeof createSurveyor>;
