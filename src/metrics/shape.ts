import { pointAt, type Points } from '../numerics/points';
import { firstAbove, sum } from '../numerics/sums';
import type { ExactAnswers } from '../targets/exact/exact';
import type { Target } from '../targets/target';
import { cloudOf, effectiveSize, jointSize, type Cloud } from './cloud';
import { heightOf } from './user-density';

/** How the points differ from true draws, where it is beyond chance and large enough to matter. */
export type Misfit =
  | { kind: 'spread'; coordinate: number; ratio: number }
  | { kind: 'place'; coordinate: number }
  | { kind: 'height'; mode?: number; isHigher: boolean };

/** The most often that true draws show a misfit, over all the comparisons together. */
const FALSE_ALARMS = 0.002;
/** About what a width that is off by 12%, or a shift of 0.2 sds, gives as √(2 KL). */
const TOLERANCE = 0.15;
const BINS = 16;
const [SCALING_DRAWS, REFERENCE_DRAWS] = [1500, 4000];
const FEWEST_TO_SCALE = 8;
const FEWEST_IN_A_MODE = 100;

/** The quantiles of a quantity among true draws, and the share of those draws at or below each. */
interface Ladder {
  cuts: Float64Array;
  below: Float64Array;
  count: number;
  sd: number;
}

const medianOf = (values: Float64Array) => values.toSorted()[values.length >> 1];

function sharesBelow(cuts: Float64Array, values: Float64Array, weights?: Float64Array) {
  const below = new Float64Array(BINS);
  // Negated, so that a value equal to a cut counts as below it.
  const falling = Float64Array.from([...cuts.map((cut) => -cut).reverse(), Infinity]);
  values.forEach(
    (value, i) => (below[BINS - 1 - firstAbove(falling, -value)] += weights?.[i] ?? 1),
  );
  const total = sum(below);
  for (let bin = 0, running = 0; bin < BINS; bin++) below[bin] = (running += below[bin]) / total;
  return below.subarray(0, -1);
}

function ladderOf(values: Float64Array): Ladder {
  const sorted = values.toSorted();
  const { length } = sorted;
  const cuts = new Float64Array(BINS - 1).map(
    (_, k) => sorted[Math.floor(((k + 1) * length) / BINS)],
  );
  // Fifteen sixteenths of a Gaussian lie below 1.53 sds.
  return {
    cuts,
    below: sharesBelow(cuts, values),
    count: length,
    sd: (cuts[BINS - 2] - cuts[0]) / 3.07,
  };
}

const divergence = (p: number, q: number) =>
  (p > 0 ? p * Math.log(p / q) : 0) + (p < 1 ? (1 - p) * Math.log((1 - p) / (1 - q)) : 0);

/** Each mode's median and median absolute deviation, in each coordinate. */
function scalesOf(truth: ExactAnswers, draws: Points) {
  const members = truth.modes.map((): Float64Array[] => []);
  for (let i = 0; i < draws.count; i++)
    members[truth.modeOf(pointAt(draws, i))]?.push(pointAt(draws, i));
  return truth.modes.map(({ centre, width }, mode) =>
    centre.map((peak, k) => {
      if (members[mode].length < FEWEST_TO_SCALE) return { middle: peak, spread: width / 4 || 1 };
      const values = Float64Array.from(members[mode], (x) => x[k]);
      const middle = medianOf(values);
      return { middle, spread: medianOf(values.map((x) => Math.abs(x - middle))) || 1 };
    }),
  );
}

function createStandard(truth: ExactAnswers, target: Target) {
  const heightAt = heightOf(target);
  const all = truth.draw(SCALING_DRAWS + REFERENCE_DRAWS, 0x5ca1e);
  // The scales come from draws of their own, since they would flatter those they were fitted to.
  const count = SCALING_DRAWS;
  const scales = scalesOf(truth, { ...all, count });
  const rest = {
    ...all,
    count: all.count - count,
    positions: all.positions.subarray(count * all.dimension),
  };

  /** The points that lie in a mode: their log densities, and their offsets within their modes. */
  function measure(cloud: Cloud) {
    const modeOf = Array.from(cloud.weights, (_, i) => truth.modeOf(pointAt(cloud, i)));
    const rows = [...modeOf.keys()].filter((i) => modeOf[i] >= 0);
    const each = (valueAt: (row: number) => number) =>
      new Float64Array(rows.length).map((_, i) => valueAt(rows[i]));
    const heights = each((i) => heightAt(pointAt(cloud, i)));
    return {
      weights: each((i) => cloud.weights[i]),
      heights,
      within: (mode: number, values: Float64Array) =>
        values.filter((_, i) => modeOf[rows[i]] === mode),
      offsets: (k: number) =>
        each((i) => {
          const { middle, spread } = scales[modeOf[i]][k];
          return (cloud.positions[i * cloud.dimension + k] - middle) / spread;
        }),
    };
  }

  const reference = measure(cloudOf(rest));
  return {
    measure,
    /** What one of the reference draws is worth, as a share of an independent one. */
    worth: jointSize(REFERENCE_DRAWS, truth) / REFERENCE_DRAWS,
    heights: ladderOf(reference.heights),
    modes: truth.modes.map((_, mode) => ladderOf(reference.within(mode, reference.heights))),
    coordinates: Array.from({ length: truth.dimension }, (_, k) => {
      const offsets = reference.offsets(k);
      return { signed: ladderOf(offsets), absolute: ladderOf(offsets.map(Math.abs)) };
    }),
  };
}

const standards = new WeakMap<ExactAnswers, ReturnType<typeof createStandard>>();

function weightedMedian(values: Float64Array, weights: Float64Array): number {
  let left = sum(weights) / 2;
  const order = [...values.keys()].sort((i, j) => values[i] - values[j]);
  return values[order.find((i) => (left -= weights[i]) <= 0) ?? 0];
}

/**
 * Compares the points with true draws within the modes: each coordinate's offset and its size, and
 * the log density, which also shows wrong correlations. Chernoff's bound limits the false alarms.
 */
export function findMisfit(truth: ExactAnswers, target: Target, cloud: Cloud): Misfit | undefined {
  if (!standards.has(truth)) standards.set(truth, createStandard(truth, target));
  const standard = standards.get(truth)!;
  const { weights, heights, offsets, within } = standard.measure(cloud);
  const size = effectiveSize(cloud);
  const comparisons = 2 * (BINS - 1) * (2 * truth.dimension + 1 + truth.modes.length);

  /** The largest gap that counts, with the sign of the points' excess above the cut; or 0. */
  function gap(
    ladder: Ladder,
    values: Float64Array,
    itsWeights: Float64Array = weights,
    tolerance = TOLERANCE,
  ) {
    const joint = 1 / (1 / (size * sum(itsWeights)) + 1 / (ladder.count * standard.worth));
    const least = Math.max(tolerance ** 2 / 2, Math.log(comparisons / FALSE_ALARMS) / joint);
    return sharesBelow(ladder.cuts, values, itsWeights).reduce((worst, share, k) => {
      const expected = ladder.below[k];
      const apart = expected < 1 ? divergence(Math.min(1, share), expected) : 0;
      return apart > Math.max(least, Math.abs(worst)) ? Math.sign(expected - share) * apart : worst;
    }, 0);
  }
  // The same error of width moves the log density further in more dimensions.
  const heightGap = (ladder: Ladder, values: Float64Array, itsWeights: Float64Array) =>
    gap(ladder, values, itsWeights, Math.max(TOLERANCE, 0.18 * ladder.sd));

  const gaps = standard.coordinates.map(({ signed, absolute }, coordinate) => {
    const values = offsets(coordinate);
    const [place, spread] = [gap(signed, values), gap(absolute, values.map(Math.abs))].map(
      Math.abs,
    );
    return { coordinate, place, spread };
  });
  const worst = gaps.reduce((a, b) => (b.place + b.spread > a.place + a.spread ? b : a));
  const { coordinate } = worst;
  if (worst.spread > worst.place) {
    const typical = standard.coordinates[coordinate].absolute.cuts[BINS / 2 - 1];
    const ratio = weightedMedian(offsets(coordinate).map(Math.abs), weights) / typical;
    if (Math.abs(Math.log(ratio)) > 0.1) return { kind: 'spread', coordinate, ratio };
  }
  if (worst.place + worst.spread > 0) return { kind: 'place', coordinate };

  const overall = heightGap(standard.heights, heights, weights);
  if (overall !== 0) return { kind: 'height', isHigher: overall > 0 };
  for (const [mode, ladder] of standard.modes.entries()) {
    if (ladder.count < FEWEST_IN_A_MODE) continue;
    const own = heightGap(ladder, within(mode, heights), within(mode, weights));
    if (own !== 0) return { kind: 'height', mode, isHigher: own > 0 };
  }
  return undefined;
}
