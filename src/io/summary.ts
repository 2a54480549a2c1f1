import type { Score } from '../metrics/score-types';
import type { RunResult, RunWarning } from '../sampler/run-types';
import { jsonText } from './scene-file';
import { scoreReport } from './score-report';

export interface SummaryExtras {
  /** The samples' score, where the target has exact answers. */
  score?: Score | null;
  /** The exact log Z, where it is known. */
  exactLogZ?: number | null;
  /** Warnings from outside the sampler, such as a change of engine. */
  warnings?: (Pick<RunWarning, 'message'> & { code: string })[];
}

/** The text of `summary.json`. */
export function summaryText(result: RunResult, extras: SummaryExtras = {}): string {
  return jsonText({
    version: 1,
    engine: result.engine,
    kernels: result.kernels,
    logZ: result.logZ,
    logZStandardError: result.logZStandardError,
    exactLogZ: extras.exactLogZ ?? null,
    ess: result.ess,
    acceptance: result.acceptance,
    distinctParticles: result.distinctParticles,
    evaluations: result.evaluations,
    gradients: result.gradients,
    pairs: result.pairs,
    hints: result.hints,
    diagnostics: result.diagnostics,
    notices: result.notices,
    seconds: result.seconds,
    warnings: [...(extras.warnings ?? []), ...result.warnings],
    score: extras.score ? scoreReport(extras.score) : null,
    schedule: result.schedule,
    scene: result.scene,
  });
}
