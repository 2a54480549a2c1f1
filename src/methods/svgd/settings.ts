import * as z from 'zod/mini';
import { methodSettings, whole } from '../../scene/fields';
import { LIMITS } from '../../scene/limits';

export const svgdSettings = methodSettings({
  groups: {
    /** Both are cut to fit the budget. */
    svgd: z.strictObject({ particles: whole(8, 20_000), steps: whole(10, LIMITS.flowSteps) }),
  },
  defaults: { svgd: { particles: 300, steps: 400 } },
});
