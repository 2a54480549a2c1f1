import * as z from 'zod/mini';
import { list, point, real, targetSettings, whole } from '../../scene/fields';
import { LIMITS } from '../../scene/limits';

export const mixtureSettings = targetSettings({
  schema: z.strictObject({
    kind: z.literal('mixture'),
    dimension: whole(1, LIMITS.dimension),
    /** Weights are relative: they need not sum to 1. */
    modes: list(
      z.strictObject({ mean: point, sd: real(1e-4, 1e4), weight: real(1e-12, 1e12) }),
      1,
      LIMITS.modes,
    ),
  }),
  hints: ['curvature'],
  conflict({ modes, dimension }) {
    const long = modes.findIndex(({ mean }) => mean.length > dimension);
    return long < 0
      ? undefined
      : `target.modes.${long}.mean has more than ${dimension} coordinates.`;
  },
});
