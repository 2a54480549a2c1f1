import type { TargetSpec } from '../scene/schema';
import { allenCahnTarget } from './allen-cahn';
import { formulaTarget } from './formula/compile';
import { manyWellTarget } from './many-well';
import { mixtureTarget } from './mixture';
import type { Target } from './target';

export function createTarget(spec: TargetSpec): Target {
  switch (spec.kind) {
    case 'mixture':
      return mixtureTarget(spec);
    case 'allen-cahn':
      return allenCahnTarget(spec);
    case 'many-well':
      return manyWellTarget(spec);
    case 'formula':
      return formulaTarget(spec);
  }
}
