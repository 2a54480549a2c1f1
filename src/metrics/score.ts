import { lazy } from '../numerics/lazy';
import type { Points, WeightedPoints } from '../numerics/points';
import { InputError, unknownName } from '../scene/errors';
import type { Scene } from '../scene/schema';
import { createTarget } from '../targets/create-target';
import type { ExactAnswers } from '../targets/exact/exact';
import { exactAnswers } from '../targets/exact/exact-answers';
import type { Target } from '../targets/target';
import { chainReport } from './chains';
import { asChain, checkedCloud, checkedMaxPoints, effectiveSize, subset } from './cloud';
import { coverageOf } from './coverage';
import { withEstimate } from './estimated-verdict';
import { exactMeasures, steinMeasures } from './measures';
import {
  whatIsRight,
  withChains,
  wrongEnergy,
  wrongMean,
  wrongShape,
  wrongWidth,
} from './objections';
import { METRICS, type MetricName, type Score, type ScoreOptions } from './score-types';
import { findMisfit } from './shape';
import { completed, userDimension } from './user-density';
import { NO_TRUTH } from './verdict';

const METRIC_NAMES = Object.keys(METRICS) as MetricName[];
/** More points would add time to the check of shape, and nothing to what it can tell. */
const MOST_FOR_SHAPE = 10_000;

/** Judges points against a scene's exact answers. The same input always gives the same score. */
export function score(
  scene: Pick<Scene, 'target' | 'reference'>,
  points: Points | WeightedPoints,
  options: ScoreOptions = {},
): Score {
  return prepareScore(createTarget(scene.target), points, options)(exactAnswers(scene));
}

/** Checks the input at once, so that a fault is reported before any truth is sought. */
export function prepareScore(
  target: Target,
  given: Points | WeightedPoints,
  options: ScoreOptions = {},
): (truth: ExactAnswers | null) => Score {
  const { metrics: wanted = METRIC_NAMES, seed = 0, essShare, particleEss = Infinity } = options;
  const unknown = wanted.find((name) => !METRIC_NAMES.includes(name));
  if (unknown !== undefined) throw new InputError(unknownName('metric', unknown, METRIC_NAMES));
  const dimension = userDimension(target);
  const maxPoints = checkedMaxPoints(options.maxPoints, dimension);
  const points = completed(target, given);
  const rows = checkedCloud(points, dimension);

  return (truth) => {
    const chains = chainReport(points, options, truth);
    // Rows that do not mix, and are not known to be a chain, may be independent but sorted.
    const isChain = chains && (chains.mixed || options.chains);
    const cloud = isChain ? asChain(rows, chains.effectiveDraws / points.count) : rows;
    const few = lazy(() => subset(cloud, maxPoints, seed));
    const subject = { target, cloud, maxPoints, seed, few };

    // However few the particles, they excuse only so much: a run that collapsed is still flagged.
    const inherited = 1 / Math.max(particleEss, effectiveSize(cloud) / 4);
    const judged = { ...cloud, excess: (cloud.excess ?? 0) + inherited };
    const countsRows = chains ? !chains.mixed : inherited > 0;
    const coverage = truth && coverageOf(truth, judged, { essShare, countsRows });
    const measures =
      truth && coverage ? exactMeasures(subject, truth, coverage) : steinMeasures(subject);
    const metrics: Score['metrics'] = {};
    for (const name of METRIC_NAMES.filter((each) => wanted.includes(each))) {
      const metric = measures[name]?.();
      if (metric && Number.isFinite(metric.value)) metrics[name] = metric;
    }

    const size = effectiveSize(cloud);
    let verdict = coverage?.verdict ?? { ...NO_TRUTH };
    if (truth && wanted.length > 0 && verdict.level === 'good') {
      const fault =
        wrongWidth(metrics, size * dimension) ??
        // A survey cannot tell whether the tails are light enough for a mean.
        (truth.estimate ? undefined : wrongMean(metrics)) ??
        wrongShape(
          findMisfit(truth, target, subset(judged, MOST_FOR_SHAPE, seed)),
          truth,
          target.names,
        ) ??
        wrongEnergy(metrics);
      if (fault) verdict = { level: 'warning', text: `${whatIsRight(truth)}, but ${fault}.` };
    }
    if (chains) verdict = withChains(verdict, chains, Boolean(options.chains));
    if (truth?.estimate) verdict = withEstimate(verdict, truth, cloud);
    return {
      rows: points.count,
      effectiveSize: size,
      truth: truth && (truth.estimate ? 'estimated' : 'exact'),
      estimate: truth?.estimate ?? null,
      chains,
      coverage: coverage && !truth?.estimate?.tooManyModes ? { ...coverage, verdict } : null,
      metrics,
      verdict,
    };
  };
}
