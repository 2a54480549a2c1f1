import { formulaSpec, formulaTarget } from '../targets/formula/compile';
import { PARAMETERS } from './formula-trees';

/** A formula's target in at least two dimensions, even if it leaves out y. */
export function planeTarget(text, parameters = PARAMETERS) {
  const spec = formulaSpec(text, parameters);
  return formulaTarget({ ...spec, dimension: Math.max(2, spec.dimension) });
}
