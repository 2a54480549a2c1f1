// The page's build replaces ./spec here by ui/stan/compiler-on-demand.ts.
import * as z from 'zod/mini';
import { targetSettings, whole } from '../../scene/fields';
import { STAN_LIMITS } from './limits';
import { stanSpec } from './spec';

export const stanSettings = targetSettings({
  schema: z.strictObject({
    kind: z.literal('stan'),
    dimension: whole(1, STAN_LIMITS.parameters),
    program: z.string().check(z.minLength(1), z.maxLength(STAN_LIMITS.programLength)),
    data: z.string().check(z.maxLength(STAN_LIMITS.dataLength)),
  }),
  complete(given) {
    const { program, data = '', dimension } = given;
    const isWhole = dimension !== undefined && typeof data === 'string';
    if (isWhole || typeof program !== 'string') return { dimension: 1, data, ...given };
    const spec = stanSpec(program, data as string | object);
    return { ...spec, ...given, data: spec.data };
  },
  hints: [],
});
