import * as z from 'zod/mini';
import { methodSettings, real, whole } from '../../scene/fields';
import { LIMITS } from '../../scene/limits';

export const mcOdeSettings = methodSettings({
  groups: {
    mcOde: z.strictObject({
      /** Fresh Gaussian draws in each step. */
      draws: whole(1, 50_000),
      steps: whole(1, LIMITS.flowSteps),
      epsilon: real(1e-5, 0.49),
    }),
  },
  defaults: { mcOde: { draws: 100, steps: 100, epsilon: 0.01 } },
});
