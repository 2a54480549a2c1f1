import { emptyPoints } from '../../numerics/points';
import { randomStream } from '../../numerics/random';
import { runningSums, sum } from '../../numerics/sums';
import type { SpecOf } from '../../scene/schema';
import { logDoubleWell } from '../many-well/density';
import { RING_SDS, strayChiSquare, type ExactAnswers, type Mode } from './exact';
import { curveMoment, curveOf, curveQuantiles } from './tables';

const REACH = 3;
const GRID_POINTS = 2001;
/** Rarer counts of shallow pairs are pooled, so that every class is seen in an ordinary run. */
const LIGHTEST_CLASS = 0.005;

/** The roots of the slope −4x³ + 12x + ½, by the trigonometric solution of a cubic. */
const [DEEP, BARRIER, SHALLOW] = [0, 1, 2].map(
  (k) => 2 * Math.cos((Math.acos(1 / 16) - 2 * Math.PI * k) / 3),
);

/** One class for each count of pairs in the shallow well, and the class of each count. */
function shallowClasses(pairs: number, shallowShare: number) {
  const chances = [(1 - shallowShare) ** pairs];
  for (let k = 1; k <= pairs; k++)
    chances.push((chances[k - 1] * (pairs - k + 1) * shallowShare) / (k * (1 - shallowShare)));
  const sums = runningSums(chances);
  const fewest = sums.findIndex((below) => below >= LIGHTEST_CLASS);
  const most = sums.findIndex((below) => below > 1 - LIGHTEST_CLASS);
  const classOf = (count: number) => Math.min(most, Math.max(fewest, count)) - fewest;
  const modes = Array.from({ length: most - fewest + 1 }, (_, index): Mode => {
    const count = fewest + index;
    const pooled =
      count === most && most < pairs ? ' or more' : index === 0 && count > 0 ? ' or fewer' : '';
    return {
      label: `${count}${pooled} shallow`,
      centre: Array.from({ length: pairs }, (_, k) => [k < count ? SHALLOW : DEEP, 0]).flat(),
      width: RING_SDS / Math.sqrt(12 * DEEP ** 2 - 12),
      share: sum(chances.filter((_, k) => classOf(k) === index)),
    };
  });
  return { modes, classOf };
}

export function manyWellAnswers({ dimension }: SpecOf<'many-well'>): ExactAnswers {
  const pairs = dimension / 2;
  const step = (2 * REACH) / (GRID_POINTS - 1);
  const heights = curveOf(-REACH, REACH, GRID_POINTS, (x) => Math.exp(logDoubleWell(x))).density;
  const mass = sum(heights) * step;
  const well = { low: -REACH, high: REACH, density: heights.map((height) => height / mass) };
  const normal = curveOf(-6, 6, 257, (y) => Math.exp(-0.5 * y * y) / Math.sqrt(2 * Math.PI));
  const shallowShare = step * sum(well.density.filter((_, i) => i * step - REACH < BARRIER));
  const { modes, classOf } = shallowClasses(pairs, shallowShare);
  const quantile = curveQuantiles(well);
  const alternating = (x: number, y: number) =>
    new Float64Array(dimension).map((_, k) => (k % 2 ? y : x));
  // Twice the depth below the nearest peak is close to χ²; the margin covers the wells' skew.
  const deepest = 0.55 * strayChiSquare(dimension);

  return {
    dimension,
    logZ: pairs * Math.log(mass * Math.sqrt(2 * Math.PI)),
    mean: alternating(curveMoment(well, 1), 0),
    secondMoment: alternating(curveMoment(well, 2), 1),
    modes,
    modeOf(x) {
      let shallow = 0;
      let depth = 0;
      for (let k = 0; k < dimension; k += 2) {
        if (x[k] < BARRIER) shallow++;
        const peak = logDoubleWell(x[k] < BARRIER ? SHALLOW : DEEP);
        depth += peak - logDoubleWell(x[k]) + 0.5 * x[k + 1] ** 2;
      }
      return depth <= deepest ? classOf(shallow) : -1;
    },
    marginal: (k) => (k % 2 ? normal : well),
    draw(count, seed) {
      const points = emptyPoints(count, dimension);
      const random = randomStream(seed, 'exact draws');
      for (let at = 0; at < points.positions.length; at += 2) {
        points.positions[at] = quantile(random.uniform());
        points.positions[at + 1] = random.normal();
      }
      return points;
    },
  };
}
