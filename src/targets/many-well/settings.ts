import * as z from 'zod/mini';
import { targetSettings, whole } from '../../scene/fields';
import { LIMITS } from '../../scene/limits';

export const manyWellSettings = targetSettings({
  schema: z.strictObject({
    kind: z.literal('many-well'),
    dimension: whole(2, LIMITS.dimension).check(z.multipleOf(2)),
  }),
  hints: ['curvature'],
});
