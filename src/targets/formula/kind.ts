import type { SpecOf } from '../../scene/schema';
import type { TargetKind } from '../target';
import { formulaTarget } from './compile';

export const formula: TargetKind<SpecOf<'formula'>> = {
  create: formulaTarget,
  describe: ({ text, dimension }) => ({
    title: 'Your formula',
    drawing: 'points',
    cost: 10 * text.length * (text.includes('sum') ? dimension : 1),
    hints: {},
  }),
};
