import { ADAPT_DELTA, TUNE_IT } from '../../methods/almc-ode/remedies';
import { budgetOf, LARGEST_BUDGET } from '../../methods/rivals/settings';
import type { Remedy, RunError, RunWarning } from '../../sampler/run-types';
import type { Scene } from '../../scene/schema';
import { formatCount } from '../../view/format';
import { PAPER_METHOD } from '../methods/paper-method';

const [AMPLE_MOVES, MOST_MOVES] = [100, 1000];

const START_FITTED: Remedy = {
  label: 'Start from a fitted reference',
  setting: 'rules.start',
  changes: { rules: { start: 'fitted' } },
};

function largerBudget(scene: Scene): Remedy | undefined {
  const budget = Math.min(LARGEST_BUDGET, 4 * budgetOf(scene));
  if (budget === budgetOf(scene)) return undefined;
  const label = `Spend ${formatCount(budget)} evaluations`;
  return { label, setting: 'rules.budget', changes: { rules: { budget } } };
}

function moreFinalMoves({ flow }: Scene): Remedy | undefined {
  const finalMoves = Math.min(MOST_MOVES, Math.max(AMPLE_MOVES, 4 * flow.finalMoves));
  if (finalMoves === flow.finalMoves) return undefined;
  const label = `Make ${formatCount(finalMoves)} final moves`;
  return { label, setting: 'flow.finalMoves', changes: { flow: { finalMoves } } };
}

/** The sampler's own remedy for a warning, or else the page's. */
export function remedyForWarning(warning: RunWarning, scene: Scene): Remedy | undefined {
  const { code, remedy, suggestedScale: scale } = warning;
  if (remedy) return remedy;
  if (code === 'near-copies') return moreFinalMoves(scene);
  // Without a budget it was the steps that ran out, and a fitted path has no setting for those.
  if (code === 'budget' && scene.rules.budget > 0) return largerBudget(scene);
  if (scale === undefined) return undefined;
  return {
    label: `Widen the reference to ${scale}`,
    setting: 'reference.scale',
    changes: { reference: { scale } },
  };
}

/** A change that may let a stopped run reach its end. None helps a density that is at fault. */
export function remedyForError(code: RunError['code'], scene: Scene): Remedy | undefined {
  if (code === 'not-normalisable') return undefined;
  if (scene.method !== PAPER_METHOD) {
    if (code === 'step-cap') return largerBudget(scene);
    const hasStart = scene.method !== 'hmc' && scene.method !== 'mc-ode';
    return hasStart && scene.rules.start === 'gaussian' ? START_FITTED : undefined;
  }
  if (scene.reference.kind === 'fitted') return undefined;
  return code === 'diverged' && scene.anneal.delta.shape !== 'adaptive' ? ADAPT_DELTA : TUNE_IT;
}
