import { METHODS } from '../../methods/methods';
import { METRICS, type MetricName, type Score } from '../../metrics/score-types';
import type { RunResult } from '../../sampler/run-types';
import { HINTS } from '../../scene/hints';
import {
  formatCount,
  formatEstimate,
  formatLogZ,
  formatNumber,
  formatQuantity,
} from '../../view/format';
import type { Run } from '../../view/recording';

export interface Fact {
  label: string;
  meaning: string;
  value: string;
  /** What to hold the value against. */
  beside?: string;
}

/** The numbers that any method reports, and then its own. */
export function factsOf({ scene, method, truth }: Run, result: RunResult): Fact[] {
  const { logZ, logZStandardError, evaluations } = result;
  const own = METHODS[method]
    .facts(result, scene)
    .map((fact) => ({ ...fact, value: formatQuantity(fact) }));
  const mass = logZ !== null && {
    label: 'log Z',
    meaning:
      'The log of the target’s total mass, with its standard error where the method has one. Missing modes make it too low, and the error cannot show that.',
    value: formatEstimate(logZ, logZStandardError),
    beside: truth
      ? `${truth.isEstimated ? 'survey' : 'exact'} ${formatLogZ(truth.logZ)}`
      : undefined,
  };
  const cost = {
    label: 'Evaluations',
    meaning:
      'The run’s cost, tuning included: how often it asked for the target’s density or gradient.',
    value: formatCount(evaluations),
  };
  return [...(mass ? [mass] : []), ...own, cost];
}

export function hintsInWords({ hints }: RunResult): string {
  return hints.length > 0
    ? `Hints used: ${hints.map((hint) => HINTS[hint]).join(', and ')}.`
    : 'No hint was used: only the density and its gradient.';
}

export function metricFacts({ metrics, rows }: Score): Fact[] {
  return (Object.keys(metrics) as MetricName[]).map((name) => {
    const { value, floor, pointsUsed } = metrics[name]!;
    const subset = pointsUsed < rows ? ` From ${formatCount(pointsUsed)} of the points.` : '';
    return {
      label: METRICS[name].label,
      meaning: METRICS[name].meaning + subset,
      value: formatMetric(value),
      beside: floor === null ? undefined : formatMetric(floor),
    };
  });
}

/** Shares that sum to 1 leave a rounding error near 1e-16, which is no error to show. */
export const formatMetric = (value: number) => formatNumber(Math.abs(value) < 1e-12 ? 0 : value, 2);
