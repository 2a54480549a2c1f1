import type { Engine, Problem } from '../../sampler/engine';
import type { Observer } from '../../sampler/run-types';
import { annealFromMixture, type Effort } from './fitted-path';
import { surveyWarnings } from './survey-warnings';
import { isBeyondJumps, isCovered, isEasy } from './survey/pilot';
import { surveyWithin, type Survey } from './survey/survey';

/** Evaluations for each particle. The most go to endless modes that no mixture can list. */
const [EASY, MODERATE, HARD, HARDEST] = [40, 140, 560, 2000];

export interface SelfTuning {
  particles: number;
  /** The reading of the run's tally at which to be done. */
  budget?: number;
  /** λ at each step, where the scene plans it. */
  lambdas?: number[];
  /** How many particles to keep from each step at λ = 1. */
  kept?: number;
  /** Gives the engine for the final anneal, once the target's scales are known. */
  chooseEngine?(found: Survey): Promise<Engine>;
}

function evaluationsWanted({ pilot, peaks }: Survey): number {
  if (isEasy(pilot)) return EASY;
  if (peaks.list === 'endless' && isBeyondJumps(pilot)) return HARDEST;
  return isCovered(pilot) ? Math.max(MODERATE, Math.min(HARD, 70 * pilot.length ** 2)) : HARD;
}

/** How slowly to anneal, from how the last pilot fared and the evaluations left for each particle. */
function effortFor(found: Survey, affordable: number): Omit<Effort, 'particles'> {
  const each = Math.max(2, Math.min(evaluationsWanted(found), affordable));
  // Steps and moves share the work about evenly. A third of the steps are at λ = 1, or more
  // if the path is too short to need them.
  const moves = Math.max(1, Math.min(16, Math.round(Math.sqrt(each / 3)) - 1));
  const steps = each / (moves + 1);
  const hold = Math.max(
    2,
    Math.round(Math.min(24, Math.max(steps / 3, steps - 1 - found.pilot.length / 0.15))),
  );
  const stride = Math.max(0.05, found.pilot.length / Math.max(1, steps - hold - 1));
  return {
    conditionalEss: Math.max(0.3, Math.exp(-stride * stride)),
    moves,
    hold,
    mostSteps: 2000,
  };
}

/** Surveys the target, and then anneals from the reference, which is frozen so that log Z owes it nothing. */
export async function annealSelfTuned(
  engine: Engine,
  problem: Omit<Problem, 'reference'>,
  { particles, budget = Infinity, lambdas, kept, chooseEngine }: SelfTuning,
  observer: Observer = {},
) {
  const left = () => budget - problem.tally.evaluations;
  const found = await surveyWithin(engine, problem, observer, left());
  const used = (await chooseEngine?.(found)) ?? engine;
  const effort = {
    ...effortFor(found, (0.85 * left()) / particles),
    particles,
    budget,
    lambdas,
    kept,
  };
  const { mixture } = found.pilot;
  const annealed = await annealFromMixture(used, { ...problem, mixture }, effort, observer);
  const warnings = surveyWarnings(found, annealed, problem.target.logOffset);
  return { ...annealed, engine: used, survey: found, mixture, warnings };
}
