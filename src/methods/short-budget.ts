import { RunError, type RunWarning } from '../sampler/run-types';
import type { Scene } from '../scene/schema';
import { budgetOf, LARGEST_BUDGET } from './rivals/settings';

const count = (value: number) => value.toLocaleString('en');

export const tooPoor = (scene: Scene, when: string) =>
  new RunError(
    'step-cap',
    `Too little of the budget of ${count(budgetOf(scene))} evaluations was left ${when}. Raise rules.budget.`,
  );

/** A warning that more evaluations may answer. */
export function wantsBudget(scene: Scene, code: string, message: string): RunWarning {
  const budget = Math.min(LARGEST_BUDGET, 4 * budgetOf(scene));
  const label = `Spend ${count(budget)} evaluations`;
  return {
    code,
    message,
    remedy: { label, setting: 'rules.budget', changes: { rules: { budget } } },
  };
}
