import type { Points, WeightedPoints } from '../numerics/points';
import { checkedCloud, checkedMaxPoints, effectiveSize, subset, type Cloud } from './cloud';
import { moments } from './moments';
import { pairDistances } from './pair-distances';
import type { Agreement, ScoreOptions, Verdict } from './score-types';

/** Under any distribution, the energy statistic passes this multiple of its mean under 0.1% of the time. */
const ENERGY_RATIO = 10.83;
/** Means closer than this many sds are the same for practical purposes, however many the points. */
const SMALL_GAP = 0.1;
const FEWEST_POINTS = 30;

function rescaled(cloud: Cloud, centre: Float64Array, scale?: Float64Array): Cloud {
  const { dimension } = cloud;
  const positions = cloud.positions.map(
    (x, at) => (x - centre[at % dimension]) / (scale?.[at % dimension] || 1),
  );
  return { ...cloud, positions };
}

function verdictOn(differ: boolean, fewest: number): Verdict {
  if (fewest < FEWEST_POINTS)
    return { level: 'unknown', text: 'There are too few points to compare the two seeds.' };
  if (differ) {
    return {
      level: 'warning',
      text: 'The two seeds disagree by more than chance, so at least one is off. Try more particles.',
    };
  }
  return { level: 'good', text: 'The two seeds agree, though both could miss the same mode.' };
}

/** Compares two runs' samples, with each coordinate in units of its pooled sd. */
export function agreement(
  first: Points | WeightedPoints,
  second: Points | WeightedPoints,
  options: Pick<ScoreOptions, 'maxPoints' | 'seed'> = {},
): Agreement {
  const { dimension } = first;
  const { seed = 0 } = options;
  const maxPoints = checkedMaxPoints(options.maxPoints, dimension);
  const [a, b] = [first, second].map((points, k) =>
    subset(checkedCloud(points, dimension), maxPoints, seed + k),
  );
  const [meanA, meanB] = [moments(a, 1), moments(b, 1)];
  const centre = meanA.map((value, k) => (value + meanB[k]) / 2);
  const [spreadA, spreadB] = [a, b].map((cloud) => moments(rescaled(cloud, centre), 2));
  const sds = spreadA.map((value, k) => Math.sqrt((value + spreadB[k]) / 2));
  const meanGap = Math.max(...sds.map((sd, k) => Math.abs(meanA[k] - meanB[k]) / sd || 0));

  const energy = pairDistances(
    rescaled(a, centre, sds),
    rescaled(b, centre, sds),
    1,
  ).energyDistance;
  const chanceLimit = ENERGY_RATIO * (energy.floor || 0);
  const [sizeA, sizeB] = [effectiveSize(a), effectiveSize(b)];
  const gapLimit = Math.max(SMALL_GAP, 4.5 * Math.sqrt(1 / sizeA + 1 / sizeB));
  return {
    energyDistance: energy.value,
    chanceLimit,
    meanGap,
    pointsUsed: Math.min(a.count, b.count),
    verdict: verdictOn(energy.value > chanceLimit || meanGap > gapLimit, Math.min(sizeA, sizeB)),
  };
}
