import { normalisedWeights } from '../../numerics/points';
import { logSumExp } from '../../numerics/sums';
import type { LivePoint } from './slice';

/**
 * Weighs the points of any number of nested runs together, as in Higson and others, "Dynamic
 * nested sampling": at each death, the live points are those born below it and not yet dead.
 */
export function integrate(all: LivePoint[]) {
  const points = all.toSorted((a, b) => a.level - b.level);
  const births = new Float64Array(all.length).map((_, i) => all[i].birth).sort();
  const [live, logWeights, logCores] = [0, 1, 2].map(() => new Float64Array(points.length));
  let [born, logVolume] = [0, 0];
  points.forEach(({ level }, i) => {
    while (births[born] < level) born++;
    live[i] = Math.max(1, born - i);
    const share = i === points.length - 1 ? 1 : -Math.expm1(-1 / live[i]);
    logWeights[i] = level + logVolume + Math.log(share);
    logVolume -= 1 / live[i];
    logCores[i] = level + logVolume;
  });
  const logZ = logSumExp(logWeights);

  // Each shrinkage has an error of 1/live in its logarithm, and scales the mass above its contour.
  const weights = normalisedWeights(logWeights);
  let [above, variance] = [0, 0];
  for (let i = points.length - 2; i >= 0; i--) {
    above += weights[i + 1];
    variance += ((above - Math.exp(logCores[i] - logZ)) / live[i]) ** 2;
  }
  return { points, logWeights, logZ, standardError: Math.sqrt(variance) };
}
