import type { RunResult } from '../sampler/run-types';
import type { ScoreOptions } from './score-types';

/** What a score should know of the run that made the samples. */
export function runOptions({ samples, particles, ess }: RunResult): ScoreOptions {
  if (ess === null || !particles) return {};
  // In the plane, evenly spread starts make up for the particles' own chance error.
  return { essShare: ess / particles.count, particleEss: samples.dimension > 2 ? ess : undefined };
}
