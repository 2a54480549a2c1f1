import type { WeightedPoints } from '../../targets/target';
import type { KernelSum } from './kernel-sum';

/** Even two million terms this far below the largest leave a float64 sum unchanged to 1e-13. */
const NEGLIGIBLE = -45;

/** The exact sum, in log space: the reference that every other kernel is tested against. */
export function denseSum({ positions, logWeights, count, dimension }: WeightedPoints): KernelSum {
  const terms = new Float64Array(count);
  return (query, sigma, mean) => {
    const rate = 1 / (2 * sigma * sigma);
    let top = -Infinity;
    for (let j = 0, at = 0; j < count; j++, at += dimension) {
      // A source can be dropped as soon as part of its distance makes it negligible.
      const farthest = (logWeights[j] - top - NEGLIGIBLE) / rate;
      let squares = 0;
      let k = 0;
      for (; k + 4 <= dimension && !(squares > farthest); k += 4) {
        const a = query[k] - positions[at + k];
        const b = query[k + 1] - positions[at + k + 1];
        const c = query[k + 2] - positions[at + k + 2];
        const d = query[k + 3] - positions[at + k + 3];
        squares += a * a + b * b + (c * c + d * d);
      }
      for (; k < dimension && !(squares > farthest); k++) {
        const gap = query[k] - positions[at + k];
        squares += gap * gap;
      }
      const term = k < dimension ? -Infinity : logWeights[j] - rate * squares;
      terms[j] = term;
      if (term > top) top = term;
    }
    mean?.fill(0);
    let sum = 0;
    for (let j = 0, at = 0; j < count; j++, at += dimension) {
      if (!(terms[j] - top > NEGLIGIBLE)) continue;
      const share = Math.exp(terms[j] - top);
      sum += share;
      if (mean) for (let k = 0; k < dimension; k++) mean[k] += share * positions[at + k];
    }
    if (mean && sum > 0) for (let k = 0; k < dimension; k++) mean[k] /= sum;
    return top + Math.log(sum);
  };
}
