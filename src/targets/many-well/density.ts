import code from '../../../shaders/targets/many-well.wgsl?raw';
import type { SpecOf } from '../../scene/schema';
import type { Target } from '../target';

export const logDoubleWell = (x: number) => x * (0.5 + x * (6 - x * x));

/** Independent pairs (x, y), each with log density −x⁴ + 6x² + x/2 − y²/2. */
export function manyWellTarget({ dimension }: SpecOf<'many-well'>): Target {
  function logDensity(x: Float64Array): number {
    let sum = 0;
    for (let k = 0; k < dimension; k += 2) sum += logDoubleWell(x[k]) - 0.5 * x[k + 1] * x[k + 1];
    return sum;
  }

  return {
    dimension,
    logOffset: 0,
    wellBehaved: true,
    logDensity,
    logDensityAndGradient(x, gradient) {
      for (let k = 0; k < dimension; k += 2) {
        gradient[k] = 0.5 + x[k] * (12 - 4 * x[k] * x[k]);
        gradient[k + 1] = -x[k + 1];
      }
      return logDensity(x);
    },
    shader: { code, data: new Float32Array(0) },
  };
}
