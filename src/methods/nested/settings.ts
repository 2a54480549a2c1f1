import * as z from 'zod/mini';
import { methodSettings, real } from '../../scene/fields';

export const nestedSettings = methodSettings({
  /** `slices`: the slice moves that make each new live point, for each dimension. */
  groups: { nested: z.strictObject({ slices: real(0.25, 20) }) },
  defaults: { nested: { slices: 2 } },
});
