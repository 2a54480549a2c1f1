import type { SpecOf } from '../../scene/schema';
import type { TargetKind } from '../target';
import { mixtureTarget } from './density';

export const mixture: TargetKind<SpecOf<'mixture'>> = {
  create: mixtureTarget,
  describe: ({ modes, dimension }) => ({
    title: 'Your mixture',
    drawing: 'points',
    cost: modes.length * (20 + dimension),
    hints: { curvature: Math.max(...modes.map(({ sd }) => 1 / (sd * sd))) },
  }),
};
