import code from '../../../shaders/targets/mixture.wgsl?raw';
import type { SpecOf } from '../../scene/schema';
import type { Target } from '../target';

/** Below e^−37 a term no longer changes a float64 sum. */
const NEGLIGIBLE = -37;

/** A normalised mixture of isotropic Gaussians. */
export function mixtureTarget({ dimension, modes }: SpecOf<'mixture'>): Target {
  // Past the longest mean every mode is centred on zero, so one sum of squares serves them all.
  const meanLength = Math.max(1, ...modes.map(({ mean }) => mean.length));
  const totalWeight = modes.reduce((sum, { weight }) => sum + weight, 0);
  const stride = meanLength + 2;
  const table = new Float64Array(modes.length * stride);
  modes.forEach(({ mean, sd, weight }, m) => {
    const logPeak =
      Math.log(weight / totalWeight) - (dimension / 2) * Math.log(2 * Math.PI * sd * sd);
    table.set([logPeak, 1 / (sd * sd), ...mean], m * stride);
  });
  const terms = new Float64Array(modes.length);

  function logDensity(x: Float64Array): number {
    let tail = 0;
    for (let k = meanLength; k < dimension; k++) tail += x[k] * x[k];
    let top = -Infinity;
    for (let m = 0, at = 0; m < terms.length; m++, at += stride) {
      let squared = tail;
      for (let k = 0; k < meanLength; k++) {
        const gap = x[k] - table[at + 2 + k];
        squared += gap * gap;
      }
      const term = table[at] - 0.5 * table[at + 1] * squared;
      terms[m] = term;
      if (term > top) top = term;
    }
    if (top === -Infinity) return top;
    let sum = 0;
    for (let m = 0; m < terms.length; m++) {
      if (terms[m] - top > NEGLIGIBLE) sum += Math.exp(terms[m] - top);
    }
    return top + Math.log(sum);
  }

  function logDensityAndGradient(x: Float64Array, gradient: Float64Array): number {
    const value = logDensity(x);
    gradient.fill(0);
    if (value === -Infinity) return value;
    let meanPrecision = 0;
    for (let m = 0, at = 0; m < terms.length; m++, at += stride) {
      if (terms[m] - value < NEGLIGIBLE) continue;
      const pull = Math.exp(terms[m] - value) * table[at + 1];
      meanPrecision += pull;
      for (let k = 0; k < meanLength; k++) gradient[k] += pull * (table[at + 2 + k] - x[k]);
    }
    for (let k = meanLength; k < dimension; k++) gradient[k] = -meanPrecision * x[k];
    return value;
  }

  return {
    dimension,
    logOffset: 0,
    wellBehaved: true,
    logDensity,
    logDensityAndGradient,
    shader: {
      code: `const MEAN_LENGTH = ${meanLength}u;\nconst TAIL_LENGTH = ${dimension - meanLength}u;\n${code}`,
      data: Float32Array.from([modes.length, ...table]),
    },
  };
}
