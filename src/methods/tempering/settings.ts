import * as z from 'zod/mini';
import { methodSettings, whole } from '../../scene/fields';

export const temperingSettings = methodSettings({
  /** The ladder chooses its own length, up to `maxRungs`. */
  groups: { tempering: z.strictObject({ maxRungs: whole(3, 500) }) },
  defaults: { tempering: { maxRungs: 100 } },
});
