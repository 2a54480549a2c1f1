import * as z from 'zod/mini';
import { methodSettings, real, whole } from '../../scene/fields';
import { chainCount } from '../rivals/settings';

export const nutsSettings = methodSettings({
  groups: {
    nuts: z.strictObject({
      chains: chainCount,
      /** Stan's adapt_delta. */
      acceptance: real(0.5, 0.999),
      /** The most doublings of a trajectory. */
      maxDepth: whole(1, 12),
    }),
  },
  defaults: { nuts: { chains: 16, acceptance: 0.8, maxDepth: 10 } },
});
