import { lazy } from '../numerics/lazy';
import type { ExactAnswers } from '../targets/exact/exact';
import type { Target } from '../targets/target';
import { effectiveSize, jointSize, type Cloud } from './cloud';
import { shareErrorFloor } from './coverage';
import { modeWidth, momentError, momentErrorFloor } from './moments';
import { pairDistances } from './pair-distances';
import type { Coverage, Metric, MetricName } from './score-types';
import { slicedWasserstein } from './sliced-wasserstein';
import { steinDiscrepancy } from './stein';
import { yardstickFor } from './yardstick';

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

export function steinMeasures(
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

export function exactMeasures(subject: Subject, exact: ExactAnswers, coverage: Coverage): Measures {
  const { target, cloud, few, maxPoints, seed } = subject;
  const size = jointSize(effectiveSize(cloud), exact);
  const yardstick = lazy(() =>
    yardstickFor(exact, target, {
      size: Math.max(1, Math.round(jointSize(effectiveSize(few()), exact))),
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
    shareError: exact.estimate?.tooManyModes
      ? undefined
      : () => ofAll(coverage.shareError, shareErrorFloor(exact, Math.round(size) || 1)),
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
