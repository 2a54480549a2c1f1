import * as z from 'zod/mini';
import { methodSettings, whole } from '../../scene/fields';

export const ensembleSettings = methodSettings({
  groups: {
    ensemble: z.strictObject({
      /** Raised to 2d + 2 where that is more, since the moves never leave the walkers' span. */
      walkers: whole(4, 2048),
      moves: z.enum(['both', 'stretch', 'differential']),
    }),
  },
  defaults: { ensemble: { walkers: 64, moves: 'both' } },
});
