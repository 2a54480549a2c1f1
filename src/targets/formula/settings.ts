import * as z from 'zod/mini';
import { real, targetSettings, whole } from '../../scene/fields';
import { LIMITS } from '../../scene/limits';

export const formulaSettings = targetSettings({
  schema: z.strictObject({
    kind: z.literal('formula'),
    dimension: whole(1, LIMITS.formulaDimension),
    text: z.string().check(z.minLength(1), z.maxLength(LIMITS.formulaLength)),
    parameters: z.record(z.string(), real(-1e30, 1e30)),
  }),
  complete: (given) => ({ dimension: 2, parameters: {}, ...given }),
  hints: [],
});
