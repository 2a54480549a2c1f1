import * as z from 'zod/mini';
import { point, real, whole } from './fields';
import { LIMITS } from './limits';
import { METHOD_GROUPS, METHOD_NAMES } from './method-settings';
import { targetSchema } from './target-settings';

export type { Patch } from './fields';

export const SCENE_VERSION = 1;

export const sceneSchema = z.strictObject({
  version: z.literal(SCENE_VERSION),
  seed: whole(0, 2 ** 32 - 1),
  method: z.enum(METHOD_NAMES),
  target: targetSchema,
  /** n, the annealed particles. */
  particles: whole(1, LIMITS.particles),
  /** N, the points returned. */
  samples: whole(1, LIMITS.samples),
  reference: z.strictObject({
    /**
     * gaussian: N(centre, scale² I). field: N(centre, scale² A⁻¹), from the target's Gaussian part.
     * fitted: a mixture that the sampler fits to the target, which ignores the centre and scale.
     */
    kind: z.enum(['gaussian', 'field', 'fitted']),
    centre: point,
    scale: real(1e-4, 1e5),
  }),
  ...METHOD_GROUPS,
  /** dense: exact all-pairs sums. tree: the approximation below n², in 2-D. auto: by size. */
  kernels: z.enum(['auto', 'dense', 'tree']),
});

export type Scene = z.infer<typeof sceneSchema>;
export type TargetSpec = Scene['target'];
export type SpecOf<Kind extends TargetSpec['kind']> = Extract<TargetSpec, { kind: Kind }>;
