import * as z from 'zod/mini';
import { methodSettings } from '../../scene/fields';
import { chainCount } from '../rivals/settings';

export const rwmSettings = methodSettings({
  groups: { rwm: z.strictObject({ chains: chainCount }) },
  defaults: { rwm: { chains: 32 } },
});
