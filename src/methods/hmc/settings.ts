import * as z from 'zod/mini';
import { methodSettings, stepSize, whole } from '../../scene/fields';
import { LIMITS } from '../../scene/limits';

export const hmcSettings = methodSettings({
  groups: {
    hmc: z.strictObject({
      stepSize,
      leapfrogSteps: whole(1, 1000),
      burnIn: whole(0, LIMITS.samples),
    }),
  },
  defaults: { hmc: { stepSize: 0.05, leapfrogSteps: 10, burnIn: 1000 } },
});
