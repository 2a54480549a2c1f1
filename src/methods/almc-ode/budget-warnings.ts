import type { RunWarning } from '../../sampler/run-types';
import type { Scene } from '../../scene/schema';
import type { Peaks } from '../../targets/peaks/find-peaks';
import { wantsBudget } from '../short-budget';
import type { Pace } from './pacing';

const ENOUGH_CLIMBS = 200;
/** With this much, a survey stops climbing for reasons of its own. */
const AMPLE_BUDGET = 1_000_000;
const ADVICE = 'Raise the budget, or use fewer particles and samples.';

/** A survey that is short of evaluations may look complete only because it looked so little. */
export function fewClimbs(scene: Scene, { climbs }: Peaks): RunWarning[] {
  const { budget } = scene.rules;
  if (budget === 0 || budget >= AMPLE_BUDGET || climbs >= ENOUGH_CLIMBS) return [];
  const message = `The budget paid for only ${climbs} climbs, so a mode may have been missed.`;
  return [wantsBudget(scene, 'few-climbs', message)];
}

export function budgetWarnings(scene: Scene, spent: number, steps: Pace[]): RunWarning[] {
  const { rules } = scene;
  const faults: string[] = [];
  if (steps.at(-1)?.isForced)
    faults.push(
      'The anneal was cut short, and λ sent straight to 1, because its evaluations or steps ran out.',
    );
  if (rules.budget > 0 && spent > rules.budget) {
    const [used, allowed] = [spent, rules.budget].map((count) => count.toLocaleString('en'));
    faults.push(`The run took ${used} evaluations, since no run of this size fits in ${allowed}.`);
  }
  if (faults.length === 0) return [];
  const message = [...faults, ADVICE].join(' ');
  return [rules.budget > 0 ? wantsBudget(scene, 'budget', message) : { code: 'budget', message }];
}
