import { lazy } from '../../numerics/lazy';
import { emptyPoints, pointAt, type Points } from '../../numerics/points';
import { randomStream } from '../../numerics/random';
import { pick, runningSums, sum } from '../../numerics/sums';
import { toUserScale } from '../../sampler/user-scale';
import { RING_SDS, type Curve, type ExactAnswers, type Mode } from '../../targets/exact/exact';
import type { Target } from '../../targets/target';
import type { Cloud } from '../cloud';
import { moments } from '../moments';
import { freeing } from '../user-density';
import type { Chart } from './chart-modes';
import { middleAndSpread } from './sorters';

const CURVE_POINTS = 128;

/** Draws with replacement, so that two sets differ as independent ones do. */
export function drawFrom(cloud: Cloud, count: number, seed: number): Points {
  const random = randomStream(seed, 'estimated draws');
  const sums = runningSums(cloud.weights);
  const draws = emptyPoints(count, cloud.dimension);
  for (let i = 0; i < count; i++)
    pointAt(draws, i).set(pointAt(cloud, pick(sums, random.uniform())));
  return draws;
}

function histogram({ positions, dimension, weights }: Cloud, k: number): Curve {
  const values = weights.map((_, i) => positions[i * dimension + k]);
  const sorted = values.toSorted();
  const [from, to] = [0.001, 0.999].map((share) => sorted[Math.floor(share * sorted.length)]);
  const [low, high] = [from - 0.1 * (to - from), to + 0.1 * (to - from)];
  const step = (high - low) / (CURVE_POINTS - 1);
  const density = new Float64Array(CURVE_POINTS);
  values.forEach((value, i) => (density[Math.round((value - low) / step)] += weights[i] / step));
  return { low, high, density };
}

/** A mode's place and size on the user's scale, from the draws that it holds. */
function describeMode(shown: Cloud, rows: number[], peak: Float64Array | null) {
  const axes = Array.from({ length: shown.dimension }, (_, k) =>
    middleAndSpread(Float64Array.from(rows, (i) => shown.positions[i * shown.dimension + k])),
  );
  const widths = axes.map(({ spread }) => RING_SDS * spread);
  return {
    centre: peak ? [...peak] : axes.map(({ middle }) => middle),
    width: Math.exp(sum(widths.map(Math.log)) / widths.length),
    widths,
    share: sum(rows.map((i) => shown.weights[i])),
  };
}

/**
 * What weighted draws say of a target, in the form of exact answers and on the user's scale.
 * `order` gives the chart's number for each mode. Without a chart, all the mass is one mode.
 */
export function answersFrom(target: Target, cloud: Cloud, chart: Chart | null) {
  const shown = toUserScale(target, cloud);
  const rows = [...cloud.weights.keys()];
  const sort = chart?.sort ?? (() => 0);
  const sorted = rows.map((i) => sort(pointAt(cloud, i)));
  const onUserScale = (positions: Float64Array) =>
    toUserScale(target, { count: 1, dimension: cloud.dimension, positions }).positions;
  const found = (chart?.peaks ?? [null])
    .map((peak, number) => {
      const own = rows.filter((i) => sorted[i] === number);
      return { number, ...describeMode(shown, own, peak && onUserScale(peak)) };
    })
    .filter(({ share }) => share > 0)
    .sort((a, b) => b.share - a.share);
  const order = found.map(({ number }) => number);
  const modes = found.map(({ centre, width, widths, share }, at): Mode => ({
    label: `Mode ${at + 1}`,
    centre,
    width,
    widths,
    share,
  }));

  // The lowest of some thousands of draws is passed too often to be the level itself.
  const heights = Float64Array.from(rows, (i) => target.logDensity(pointAt(cloud, i))).sort();
  const strayLevel = heights[0] - 1 - (heights[heights.length >> 4] - heights[0]) / 4;
  const toFree = freeing(target);
  const marginals = Array.from({ length: shown.dimension }, (_, k) =>
    lazy(() => histogram(shown, k)),
  );
  const answers: Omit<ExactAnswers, 'logZ'> = {
    dimension: shown.dimension,
    mean: moments(shown, 1),
    secondMoment: moments(shown, 2),
    modes,
    modeOf(x) {
      const free = toFree(x);
      return free && target.logDensity(free) >= strayLevel ? order.indexOf(sort(free)) : -1;
    },
    marginal: (k) => marginals[k](),
    draw: (count, seed) => drawFrom(shown, count, seed),
  };
  return { answers, order };
}
