import * as z from 'zod/mini';
import { methodSettings, whole } from '../../scene/fields';

export const SMALLEST_BUDGET = 1000;
export const LARGEST_BUDGET = 1e9;
const USUAL_BUDGET = 1_000_000;

/** The terms on which any method runs. */
export const rulesSettings = methodSettings({
  groups: {
    rules: z.strictObject({
      /** The most evaluations of the target, tuning included. 0 leaves it to the method. */
      budget: whole(0, LARGEST_BUDGET),
      /** Where a rival starts: the scene's Gaussian, or a reference fitted out of its budget. */
      start: z.enum(['gaussian', 'fitted']),
    }),
  },
  defaults: { rules: { budget: 0, start: 'gaussian' } },
  conflict: ({ rules: { budget } }) =>
    budget > 0 && budget < SMALLEST_BUDGET
      ? `rules.budget must be at least ${SMALLEST_BUDGET.toLocaleString('en')}, or 0 to leave it to the method, not ${budget}.`
      : undefined,
});

/** A rival has no natural end, so it always has a budget. */
export const budgetOf = ({ rules }: { rules: { budget: number } }) => rules.budget || USUAL_BUDGET;

/** R-hat needs two. */
export const chainCount = whole(2, 1024);
