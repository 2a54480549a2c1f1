import type { SpecOf } from '../../scene/schema';
import type { TargetKind } from '../target';
import { manyWellTarget } from './density';

export const manyWell: TargetKind<SpecOf<'many-well'>> = {
  create: manyWellTarget,
  describe: ({ dimension }) => ({
    title: 'Many-well',
    drawing: 'points',
    cost: 40 * dimension,
    // 12x² − 12 at the deeper well, x ≈ 1.75.
    hints: { curvature: 25 },
  }),
};
