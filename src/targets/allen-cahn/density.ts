import code from '../../../shaders/targets/allen-cahn.wgsl?raw';
import type { SpecOf } from '../../scene/schema';
import type { Target } from '../target';

/** −log ρ = coupling/2 · Σ(xᵢ − xᵢ₋₁)² + well/4 · Σ(1 − xᵢ²)² + tilt · Σxᵢ, with zero ends. */
export function fieldCoefficients({ dimension, a, beta, tilt }: SpecOf<'allen-cahn'>) {
  const spacing = 1 / dimension;
  return {
    coupling: (beta * a) / spacing,
    well: (beta * spacing) / a,
    tilt: beta * tilt * spacing,
  };
}

export function allenCahnTarget(spec: SpecOf<'allen-cahn'>): Target {
  const { dimension } = spec;
  const { coupling, well, tilt } = fieldCoefficients(spec);

  function logDensity(x: Float64Array): number {
    let energy = 0;
    let left = 0;
    for (let k = 0; k < dimension; k++) {
      const rise = x[k] - left;
      const depth = 1 - x[k] * x[k];
      energy += 0.5 * coupling * rise * rise + 0.25 * well * depth * depth + tilt * x[k];
      left = x[k];
    }
    return -energy - 0.5 * coupling * left * left;
  }

  return {
    dimension,
    logOffset: 0,
    wellBehaved: true,
    logDensity,
    logDensityAndGradient(x, gradient) {
      for (let k = 0; k < dimension; k++) {
        const neighbours = (k > 0 ? x[k - 1] : 0) + (k + 1 < dimension ? x[k + 1] : 0);
        gradient[k] = coupling * (neighbours - 2 * x[k]) + well * x[k] * (1 - x[k] * x[k]) - tilt;
      }
      return logDensity(x);
    },
    shader: { code, data: Float32Array.of(coupling, well, tilt) },
  };
}
