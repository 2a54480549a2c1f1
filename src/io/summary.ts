import type { Score } from '../metrics/score-types';
import type { RunResult, RunWarning } from '../sampler/run-types';
import { jsonText } from './scene-file';

export interface SummaryExtras {
  /** The samples' score, where the target has exact answers. */
  score?: Score | null;
  /** The exact log Z, where it is known. */
  exactLogZ?: number | null;
  /** Warnings from outside the sampler, such as a change of engine. */
  warnings?: (Pick<RunWarning, 'message'> & { code: string })[];
}

/** A score as files hold it: what scripts most often want is at the top level. */
export function scoreReport({ rows, effectiveSize, coverage, metrics, verdict }: Score) {
  const each = (field: 'value' | 'floor' | 'pointsUsed') =>
    Object.fromEntries(Object.entries(metrics).map(([name, metric]) => [name, metric[field]]));
  return {
    rows,
    effectiveSize,
    verdict,
    modesFound: coverage?.modesFound ?? null,
    modeCount: coverage?.modeCount ?? null,
    shares: coverage?.modes.map(({ share }) => share) ?? null,
    trueShares: coverage?.modes.map(({ trueShare }) => trueShare) ?? null,
    modeStatus: coverage?.modes.map(({ status }) => status) ?? null,
    strayShare: coverage?.strayShare ?? null,
    metrics: each('value'),
    floors: each('floor'),
    pointsUsed: each('pointsUsed'),
  };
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
