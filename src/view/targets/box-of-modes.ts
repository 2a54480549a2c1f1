import type { SpecOf } from '../../scene/schema';
import { boxAround, union } from '../viewport';

/** Where a mixture's mass lies, in its first two coordinates. */
export const boxOfModes = (modes: SpecOf<'mixture'>['modes']) =>
  modes.map(({ mean: [x = 0, y = 0], sd }) => boxAround(x, y, 3 * sd)).reduce(union);
