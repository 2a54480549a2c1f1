import { METRICS, type MetricName, type Score } from '../../metrics/score-types';
import { formatCount, formatNumber, formatPercent } from '../../view/format';
import type { Run } from '../../view/recording';

export interface Fact {
  label: string;
  meaning: string;
  value: string;
  /** What to hold the value against. */
  beside?: string;
}

const KERNELS = { dense: 'all pairs', tree: 'tree' };
/** log Z is judged by its difference from the exact value, so decimals matter more than digits. */
export const formatLogZ = (value: number) =>
  Math.abs(value) < 1e9
    ? value
        .toFixed(3)
        .replace(/^-(?=0\.000)/, '')
        .replace('-', '−')
    : formatNumber(value);

/** The numbers that a method reports. Before the run ends their values are dashes. */
export function factsOf({ scene, result, truth }: Run): Fact[] {
  const show = <T>(value: T | null | undefined, format: (value: T) => string) =>
    value === null || value === undefined ? '–' : format(value);
  const evaluations = {
    label: 'Evaluations',
    meaning: 'The run’s cost: how often it asked for the target’s density or gradient.',
    value: show(result?.evaluations, formatCount),
  };
  const acceptance = {
    label: 'HMC acceptance',
    meaning: 'The share of moves taken. A chain can accept nearly all and never leave its mode.',
    value: show(result?.acceptance, formatPercent),
  };
  if (scene.method !== 'almc-ode' && !result?.particles)
    return scene.method === 'hmc' ? [acceptance, evaluations] : [evaluations];
  return [
    {
      label: 'ESS',
      meaning:
        'Effective sample size: how many equal particles the weighted ones are worth. It cannot see a mode that no particle reached.',
      value: show(result?.ess, formatCount),
      beside: `of ${formatCount(result?.particles?.count ?? scene.particles)}`,
    },
    {
      label: 'log Z',
      meaning: 'The log of the target’s total mass. Missing modes make the estimate too low.',
      value: show(result?.logZ, formatLogZ),
      beside: truth ? `exact ${formatLogZ(truth.logZ)}` : undefined,
    },
    {
      label: 'Distinct particles',
      meaning:
        'Each sample ends near a particle. If few are reached, many samples are near-copies.',
      value: show(result?.distinctParticles, formatCount),
      beside: 'reached',
    },
    evaluations,
    {
      label: 'Kernel sums',
      meaning: 'All pairs is exact. The tree groups distant points, and is nearly exact.',
      value: show(result?.kernels, (kernels) => KERNELS[kernels]),
      beside: result ? `on ${result.engine.toUpperCase()}` : undefined,
    },
  ];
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
