import * as z from 'zod/mini';
import { real, targetSettings, whole } from '../../scene/fields';
import { LIMITS } from '../../scene/limits';

export const allenCahnSettings = targetSettings({
  schema: z.strictObject({
    kind: z.literal('allen-cahn'),
    dimension: whole(1, LIMITS.dimension),
    a: real(0.005, 10),
    beta: real(0.1, 500),
    tilt: real(-5, 5),
  }),
  hints: ['curvature', 'gaussian-part'],
});
