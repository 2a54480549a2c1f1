import { lazy } from '../numerics/lazy';
import type { Points, WeightedPoints } from '../numerics/points';
import { InputError, unknownName } from '../scene/errors';
import type { Scene } from '../scene/schema';
import { createTarget } from '../targets/create-target';
import type { ExactAnswers } from '../targets/exact/exact';
import { exactAnswers } from '../targets/exact/exact-answers';
import type { Target } from '../targets/target';
import { checkedCloud, checkedMaxPoints, effectiveSize, subset, type Cloud } from './cloud';
import { coverageOf, shareErrorFloor } from './coverage';
import { modeWidth, momentError, momentErrorFloor } from './moments';
import { pairDistances } from './pair-distances';
import {
  METRICS,
  type Coverage,
  type Metric,
  type MetricName,
  type Score,
  type ScoreOptions,
} from './score-types';
import { slicedWasserstein } from './sliced-wasserstein';
import { steinDiscrepancy } from './stein';
import { NO_TRUTH, withMean, withWidth } from './verdict';
import { yardstickFor } from './yardstick';

const METRIC_NAMES = Object.keys(METRICS) as MetricName[];
/** A small file is still compared with enough exact draws that they add little noise. */
const FEWEST_REFERENCE_DRAWS = 1000;

/** How to compute each metric that applies. Those that share work do it once, when first asked. */
type Measures = Partial<Record<MetricName, () => Metric>>;

interface Subject {
  target: Target;
  cloud: Cloud;
  /** The subset for metrics that compare pairs or sort. */
  few(): Cloud;
  maxPoints: number;
  seed: number;
}

function steinMeasures(
  { target, few }: Subject,
  floors?: () => { u: number; v: number },
): Measures {
  const stein = lazy(() => steinDiscrepancy(target, few()));
  const measure = (of: 'u' | 'v') => () => {
    const floor = floors?.()[of] ?? NaN;
    return {
      value: stein()[of],
      floor: Number.isFinite(floor) ? floor : null,
      pointsUsed: few().count,
    };
  };
  return { ksdU: measure('u'), ksdV: measure('v') };
}

function exactMeasures(subject: Subject, exact: ExactAnswers, coverage: Coverage): Measures {
  const { target, cloud, few, maxPoints, seed } = subject;
  const size = effectiveSize(cloud);
  const yardstick = lazy(() =>
    yardstickFor(exact, target, {
      size: Math.round(effectiveSize(few())),
      referenceSize: Math.max(few().count, Math.min(FEWEST_REFERENCE_DRAWS, maxPoints)),
      seed,
    }),
  );
  const ofAll = (value: number, floor: number) => ({ value, floor, pointsUsed: cloud.count });
  const moment = (truth: Float64Array, power: 1 | 2) => () =>
    ofAll(
      momentError(cloud, truth, power),
      momentErrorFloor(yardstick().momentDraws(), truth, power, size),
    );
  const pairs = lazy(() => pairDistances(few(), yardstick().reference()));
  const sliced = lazy(() =>
    slicedWasserstein([[few(), yardstick().reference()]], yardstick().directions()),
  );
  const slicedOf = (order: 'order1' | 'order2') => () => ({
    value: sliced()[order],
    floor: yardstick().slicedFloor()[order],
    pointsUsed: few().count,
  });
  const { squaredSpread } = exact;

  return {
    shareError: () => ofAll(coverage.shareError, shareErrorFloor(exact, Math.round(size))),
    meanError: moment(exact.mean, 1),
    secondMomentError: moment(exact.secondMoment, 2),
    energyDistance: () => ({ ...pairs().energyDistance, pointsUsed: few().count }),
    mmd: () => ({ ...pairs().mmd, pointsUsed: few().count }),
    slicedWasserstein1: slicedOf('order1'),
    slicedWasserstein2: slicedOf('order2'),
    ...steinMeasures(subject, () => yardstick().steinFloor()),
    modeWidth:
      squaredSpread &&
      (() =>
        ofAll(
          modeWidth(cloud, squaredSpread),
          modeWidth(yardstick().momentDraws(), squaredSpread),
        )),
  };
}

/** Judges points against a scene's target. The same input always gives the same score. */
export function score(
  scene: Pick<Scene, 'target' | 'reference'>,
  points: Points | WeightedPoints,
  options: ScoreOptions = {},
): Score {
  const { metrics: wanted = METRIC_NAMES, seed = 0 } = options;
  const unknown = wanted.find((name) => !METRIC_NAMES.includes(name));
  if (unknown !== undefined) throw new InputError(unknownName('metric', unknown, METRIC_NAMES));
  const target = createTarget(scene.target);
  const maxPoints = checkedMaxPoints(options.maxPoints, target.dimension);
  const cloud = checkedCloud(points, target.dimension);
  const subject = {
    target,
    cloud,
    maxPoints,
    seed,
    few: lazy(() => subset(cloud, maxPoints, seed)),
  };

  const exact = exactAnswers(scene);
  const coverage = exact && coverageOf(exact, cloud, options.essShare);
  const measures =
    exact && coverage ? exactMeasures(subject, exact, coverage) : steinMeasures(subject);
  const metrics: Score['metrics'] = {};
  for (const name of METRIC_NAMES.filter((each) => wanted.includes(each))) {
    const metric = measures[name]?.();
    if (metric && Number.isFinite(metric.value)) metrics[name] = metric;
  }

  const size = effectiveSize(cloud);
  if (coverage && metrics.modeWidth?.floor) {
    const width = metrics.modeWidth.value / metrics.modeWidth.floor;
    coverage.verdict = withWidth(coverage.verdict, width, size * target.dimension);
  }
  if (coverage && metrics.meanError?.floor) {
    coverage.verdict = withMean(
      coverage.verdict,
      metrics.meanError.value / metrics.meanError.floor,
    );
  }
  return {
    rows: points.count,
    effectiveSize: size,
    coverage,
    metrics,
    verdict: coverage?.verdict ?? { ...NO_TRUTH },
  };
}
