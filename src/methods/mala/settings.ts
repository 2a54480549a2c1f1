import * as z from 'zod/mini';
import { methodSettings } from '../../scene/fields';
import { chainCount } from '../rivals/settings';

export const malaSettings = methodSettings({
  groups: { mala: z.strictObject({ chains: chainCount }) },
  defaults: { mala: { chains: 32 } },
});
