import { greatest, range } from 'd3-array';
import { sum } from '../../numerics/sums';
import { CLEAR_GAP, correlations, gapsBetween, type Groups } from './groups';

/** A coordinate this close to the best counts as its equal, and the earlier one is taken. */
const NEARLY = { share: 0.9, less: 0.02 };

/** The squared correlation of two coordinates within modes. */
type Link = (a: number, b: number) => number;

/** How far each coordinate is from an independent Gaussian within a mode, beyond chance: 0 to 2. */
function oddities({ dimension, offsets, weights }: Groups, link: Link): number[] {
  const noise = 32 * sum(weights.map((weight) => weight ** 2));
  return range(dimension).map((k) => {
    // A constant comes last.
    if (link(k, k) < 0.5) return -1;
    const linked = Math.max(...range(dimension).map((j) => (j === k ? 0 : link(j, k))));
    let [skew, kurtosis] = [0, -3];
    offsets.forEach((offset, at) => {
      const value = offset[k];
      skew += weights[at] * value * value * value;
      kurtosis += weights[at] * value * value * value * value;
    });
    const shape = Math.max(0, skew ** 2 / 6 + kurtosis ** 2 / 24 - noise);
    return Math.max(0, linked - noise) + shape / (1 + shape);
  });
}

/**
 * The `count` coordinates most worth a panel, best first. Each is the one that most parts the modes
 * that the earlier ones leave together. Then come the correlated, skewed and heavy-tailed.
 */
export function rankCoordinates(groups: Groups, count: number): number[] {
  const gaps = gapsBetween(groups.means);
  const shown = gaps.map(() => 0);
  const clarity = (square: number) => 1 - Math.exp(-square / CLEAR_GAP ** 2);
  const { dimension } = groups;
  const matrix = correlations(groups, dimension);
  const link: Link = (a, b) => matrix[Math.max(a, b) * dimension + Math.min(a, b)] ** 2;
  const odd = oddities(groups, link);
  const ranked: number[] = [];
  while (ranked.length < Math.min(count, dimension)) {
    const left = range(dimension).filter((k) => !ranked.includes(k));
    const worth = left.map((k) => {
      const gain = sum(
        gaps.map((gap, at) => clarity(shown[at] + gap[k] ** 2) - clarity(shown[at])),
      );
      const alone = sum(gaps.map((gap) => clarity(gap[k] ** 2))) / gaps.length || 0;
      // One correlated partner makes a panel worth seeing. More only repeat it.
      const [closest = 0, nextClosest = 0] = ranked.map((j) => link(j, k)).sort((a, b) => b - a);
      return 10 * gain + alone * (1 - closest) + odd[k] * (1 - nextClosest);
    });
    const best = greatest(worth)!;
    const enough = Math.min(NEARLY.share * best, best - NEARLY.less);
    const next = left[worth.findIndex((value) => value >= enough)] ?? left[0];
    gaps.forEach((gap, at) => (shown[at] += gap[next] ** 2));
    ranked.push(next);
  }
  return ranked;
}
