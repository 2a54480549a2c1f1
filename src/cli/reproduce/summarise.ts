import { sum } from '../../numerics/sums';
import type { Method, Quantity, Series } from './experiments';
import type { RunRecord } from './store';

export interface Statistics {
  mean: number;
  /** The sample sd across runs; null for a single run. */
  sd: number | null;
  median: number;
}

export interface Row {
  quantity: Quantity;
  paper: string | null;
  ours: Statistics | null;
  floor: number | null;
}

export interface SeriesSummary {
  table: string;
  title: string;
  method: Method;
  /** Null for the baselines, which have none. */
  particles: number | null;
  samples: number;
  plannedRuns: number;
  rows: Row[];
  runs: RunRecord[];
}

const EXTRAS: Quantity[] = ['modesFound', 'logZError', 'distinctParticles', 'acceptance'];

export function statisticsOf(values: number[]): Statistics | null {
  const count = values.length;
  if (count === 0) return null;
  const mean = sum(values) / count;
  const squares = sum(values.map((value) => (value - mean) ** 2));
  const sorted = values.toSorted((a, b) => a - b);
  return {
    mean,
    sd: count > 1 ? Math.sqrt(squares / (count - 1)) : null,
    median: (sorted[(count - 1) >> 1] + sorted[count >> 1]) / 2,
  };
}

export function summarise(
  { experiment, method, scenes }: Series,
  runs: RunRecord[],
): SeriesSummary {
  const rows = [...experiment.metrics, ...EXTRAS].map((quantity): Row => {
    const across = (part: 'values' | 'floors') =>
      statisticsOf(runs.flatMap((run) => run[part][quantity] ?? []));
    const paper = experiment.paper[method]?.[quantity] ?? null;
    return { quantity, paper, ours: across('values'), floor: across('floors')?.mean ?? null };
  });
  return {
    table: experiment.name,
    title: experiment.title,
    method,
    particles: method === 'almc-ode' ? scenes[0].particles : null,
    samples: scenes[0].samples,
    plannedRuns: scenes.length,
    rows: rows.filter(({ paper, ours }) => paper !== null || ours !== null),
    runs,
  };
}
