import type { Blob } from '../../../numerics/blob';
import { cholesky, gram } from '../../../numerics/triangular';
import type { Mixture } from '../../../sampler/mixture-reference';

/** Keeps far, narrow modes from leaving the matrix singular to rounding. */
const RIDGE = 1e-13;

/** One blob with a mixture's overall mean and covariance. */
export function blobOfMixture({ components, dimension }: Mixture): Blob {
  const mean = new Float64Array(dimension);
  const covariance = new Float64Array(dimension * dimension);
  for (const part of components)
    part.mean.forEach((value, k) => (mean[k] += Math.exp(part.logMass) * value));
  for (const part of components) {
    const weight = Math.exp(part.logMass);
    const gap = part.mean.map((value, k) => value - mean[k]);
    gram(part.scale).forEach((value, at) => {
      covariance[at] += weight * (value + gap[Math.floor(at / dimension)] * gap[at % dimension]);
    });
  }
  for (let k = 0; k < dimension; k++) covariance[k * (dimension + 1)] *= 1 + RIDGE;
  return { logMass: 0, mean, scale: cholesky(dimension, covariance) };
}
