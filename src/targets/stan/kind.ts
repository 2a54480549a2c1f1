// The page's build replaces ./compile and ./model here by ui/stan/compiler-on-demand.ts.
import { InputError } from '../../scene/errors';
import type { TargetKind } from '../target';
import { stanTarget, type StanSpec } from './compile';
import { modelOf } from './model';

function columnsOf({ program, data }: StanSpec) {
  try {
    const { names, derived } = modelOf(program, data);
    return { names, derived };
  } catch (error) {
    if (error instanceof InputError) return {};
    throw error;
  }
}

export const stan: TargetKind<StanSpec> = {
  create: stanTarget,
  describe: (spec) => ({
    title: 'Your Stan program',
    ...columnsOf(spec),
    drawing: 'points',
    // A value takes about six characters, and about ten operations.
    cost: 50 * spec.dimension + 2 * spec.data.length,
    hints: {},
  }),
};
