import * as z from 'zod/mini';
import { methodSettings, real } from '../../scene/fields';

export const smcSettings = methodSettings({
  /** `ess`: each rise of λ leaves this share of the particles effective. */
  groups: { smc: z.strictObject({ ess: real(0.1, 0.99) }) },
  defaults: { smc: { ess: 0.5 } },
});
