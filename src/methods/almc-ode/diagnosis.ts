import { brief } from '../../numerics/brief';
import type { Problem, WeightSummary } from '../../sampler/engine';
import { RunError, type RunWarning } from '../../sampler/run-types';
import { stableStepLimit } from '../../sampler/schedules';
import type { Scene } from '../../scene/schema';
import { ADAPT_DELTA, TUNE_IT } from './remedies';

interface Step {
  step: number;
  lambda: number;
  delta: number;
}

/** Fewer escapees than this are given zero weight and counted, and the run goes on. */
const ESCAPED_SHARE_THAT_STOPS = 0.25;
const LOW_ESS_SHARE = 0.05;

function aboveStableLimit(
  problem: Problem,
  scene: Scene,
  { lambda, delta }: Step,
): string | undefined {
  const limit = stableStepLimit(problem, scene.anneal, lambda);
  const finalLimit = stableStepLimit(problem, scene.anneal, 1);
  if (limit === undefined || finalLimit === undefined || delta <= limit) return undefined;
  const atTarget = `δ = ${brief(delta)} is above the stable limit of about ${brief(finalLimit, 1)}`;
  if (limit < 1.25 * finalLimit) return atTarget;
  if (delta <= finalLimit)
    return `δ = ${brief(delta)} is above the reference’s stable limit of about ${brief(limit)}`;
  return `${atTarget} (${brief(limit)} at this step’s λ = ${brief(lambda)})`;
}

/** Throws a `RunError` if the particles cannot go on from this step. */
export function checkHealth(
  problem: Problem,
  scene: Scene,
  at: Step,
  summary: WeightSummary,
): void {
  const noWeight = summary.logMeanWeight === -Infinity;
  if (
    summary.escaped > ESCAPED_SHARE_THAT_STOPS * scene.particles ||
    (noWeight && summary.escaped > 0)
  ) {
    const cause =
      aboveStableLimit(problem, scene, at) ??
      `δ = ${brief(at.delta)} is too large for the density’s steepest parts`;
    throw new RunError(
      'diverged',
      `The particles diverged at step ${at.step}: ${cause}. Lower δ, or let it adapt.`,
    );
  }
  if (noWeight) {
    throw new RunError(
      'zero-density',
      `Every weight is zero at step ${at.step}: the density is zero wherever it was tried. Check the formula, or move the reference onto the density’s mass.`,
    );
  }
}

export function stepCapReached(step: number, lambda: number): RunError {
  return new RunError(
    'step-cap',
    `The adaptive schedule reached only λ = ${brief(lambda)} by its cap of ${step} steps. Raise anneal.maxSteps, lower the conditional ESS, or move the reference closer to the density’s mass.`,
  );
}

/** What a finished anneal should warn of. */
export function annealWarnings(
  problem: Problem,
  scene: Scene,
  steps: Step[],
  { ess, escaped }: { ess: number; escaped: number },
): RunWarning[] {
  const warnings: RunWarning[] = [];
  // A Metropolis test or a clipped drift makes a long step wasteful, but not unstable.
  if (!['ais', 'hybrid'].includes(scene.anneal.weighting) && scene.anneal.driftClip === 0) {
    const first = steps.find((at) => aboveStableLimit(problem, scene, at));
    if (first) {
      warnings.push({
        code: 'unstable-step',
        message: `At step ${first.step}, ${aboveStableLimit(problem, scene, first)}. Particles overshoot the peaks: lower δ.`,
        remedy: ADAPT_DELTA,
      });
    }
  }
  if (escaped > 0) {
    warnings.push({
      code: 'lost-particles',
      message: `Up to ${escaped} of ${scene.particles} particles flew away in one step and were given zero weight. Lower δ or clip the drift.`,
      remedy: ADAPT_DELTA,
    });
  }
  if (ess < LOW_ESS_SHARE * scene.particles) {
    warnings.push({
      code: 'low-ess',
      message: `The weights collapsed: the effective sample size is ${brief(ess, 3)} of ${scene.particles}. Anneal more slowly, or try AIS weights.`,
      remedy: TUNE_IT,
    });
  }
  return warnings;
}
