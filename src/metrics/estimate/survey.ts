import { createCpuEngine } from '../../engines/cpu/cpu-engine';
import { annealSelfTuned } from '../../methods/almc-ode/self-tuned';
import { counted, emptyTally } from '../../sampler/tally';
import type { Target } from '../../targets/target';

export interface SurveyOptions {
  seed: number;
  signal?: AbortSignal;
}

const PARTICLES = 4096;
/** What a particle is worth where jumps between modes always succeed, and where they never do. */
const [BEST_WORTH, LEAST_WORTH] = [0.9, 0.25];

/** A self-tuned anneal, in float64 so that every device gives the same truth. It needs no flow. */
export async function survey(target: Target, { seed, signal }: SurveyOptions) {
  const tally = emptyTally();
  const problem = { target: counted(target, tally), tally, seed };
  const run = await annealSelfTuned(
    createCpuEngine(),
    problem,
    { particles: PARTICLES },
    { signal },
  );
  const { particles, logZ, logZStandardError, ess, jumped } = run;
  const { peaks, climbs } = run.survey.peaks;
  // Resampled particles are copies until they jump. By the variance of log Z, few may have counted.
  const worth = Math.max(LEAST_WORTH, BEST_WORTH * Math.min(1, 2 * jumped));
  const founders = jumped > 0.2 ? Infinity : 1 / logZStandardError ** 2;
  return {
    particles,
    peaks,
    climbs,
    logZ,
    logZStandardError,
    effectiveSize: Math.round(Math.min(worth * ess, founders)),
    // A warning's remedy is for a run's settings, and a survey has none.
    warnings: run.warnings.map(({ message, remedy }) =>
      remedy ? message.replace(` ${remedy.label}.`, '') : message,
    ),
  };
}
