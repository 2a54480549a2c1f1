import { median, sort } from 'd3-array';
import { METHODS } from '../../methods/methods';
import { formatPercent } from '../../view/format';
import { formatMetric } from '../results/facts';
import type { SweepPlan } from './sweep-plan';
import type { SweepPoint } from './sweep-store';

export interface Measure {
  name: string;
  help: string;
  /** A colour token. */
  colour: string;
  read(point: SweepPoint): number | undefined;
  /** What exact draws score. */
  floor?(point: SweepPoint): number | undefined;
  format(value: number): string;
  /** Errors span decades. A share runs from 0 to 1. */
  log: boolean;
  higherIsBetter?: boolean;
}

const SHARE_ERROR: Measure = {
  name: 'Share error',
  help: 'The share of samples in the wrong mode: lower is better.',
  colour: 'samples',
  read: ({ score }) => score?.metrics.shareError?.value,
  floor: ({ score }) => score?.metrics.shareError?.floor ?? undefined,
  format: formatMetric,
  log: true,
};

const KSD: Measure = {
  name: 'KSD (V)',
  help: 'Shares cannot judge this target. KSD measures the fit to its gradient: lower is better.',
  colour: 'samples',
  read: ({ score }) => score?.metrics.ksdV?.value,
  format: formatMetric,
  log: true,
};

const ESS: Measure = {
  name: 'ESS',
  help: 'The share of particles that count. It can stay high while modes are missed.',
  colour: 'particles',
  read: ({ essShare }) => essShare,
  format: formatPercent,
  log: false,
  higherIsBetter: true,
};

/** Share error needs known modes, and more than one. ESS needs weights. */
export function measuresFor({ runs }: SweepPlan, points: SweepPoint[]): Measure[] {
  const scores = points.flatMap(({ score }) => score ?? []);
  const hasShares =
    scores.length === 0 || scores.some(({ coverage }) => (coverage?.modeCount ?? 0) > 1);
  const isWeighted = METHODS[runs[0].scene.method].sizes.includes('particles');
  return [hasShares ? SHARE_ERROR : KSD, ...(isWeighted ? [ESS] : [])];
}

/** The median over the seeds that have finished at one value. */
export const medianAt = (points: SweepPoint[], value: number, read: Measure['read']) =>
  median(
    points.filter((point) => point.value === value),
    read,
  );

/** The run in the middle by a measure, or the worse of the middle two. A failed run is the worst. */
export function middleRun(points: SweepPoint[], { read, higherIsBetter }: Measure) {
  const badness = (point: SweepPoint) => (higherIsBetter ? -1 : 1) * (read(point) ?? NaN);
  // d3 sorts NaN last.
  return sort(points, badness).at(points.length >> 1);
}
