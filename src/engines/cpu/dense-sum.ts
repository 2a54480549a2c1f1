import type { WeightedPoints } from '../../numerics/points';
import { NEGLIGIBLE, type KernelSum } from './kernel-sum';

/** The exact sum, pair by pair and in log space. */
export function denseSum({ positions, logWeights, count, dimension }: WeightedPoints): KernelSum {
  const terms = new Float64Array(count);
  return (query, sigma, mean) => {
    const rate = 1 / (2 * sigma * sigma);
    let top = -Infinity;
    for (let j = 0, at = 0; j < count; j++) {
      let squares = 0;
      for (let k = 0; k < dimension; k++) {
        const gap = query[k] - positions[at++];
        squares += gap * gap;
      }
      const term = logWeights[j] - rate * squares;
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
