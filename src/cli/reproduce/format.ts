import { METRICS } from '../../metrics/score-types';
import type { Quantity } from './experiments';
import type { SeriesSummary, Statistics } from './summarise';

const LABELS: Record<Quantity, { label: string }> = {
  ...METRICS,
  modesFound: { label: 'Modes found' },
  logZError: { label: '|log Z error|' },
  distinctParticles: { label: 'Distinct particles' },
  acceptance: { label: 'Acceptance rate' },
};

const COLUMN_WIDTHS = [22, 19, 22];
const NOTHING = '–';

const LEGEND = `Ours: mean ± sd over runs, from seed 1 on. Floor: what exact draws of the same size score.
Paper: Hanwen Huang, "Annealed Langevin Monte Carlo for Flow ODE Sampling". It does not give the
order of its sliced Wasserstein distance, so that figure stands beside both.`;

const QUICK_NOTE = `Quick form: these runs are far smaller than the paper's, so judge them by the floor.`;

function figure(value: number, digits: number): string {
  if (value !== 0 && (Math.abs(value) < 1e-5 || Math.abs(value) >= 1e7))
    return value.toExponential(digits - 1);
  return Number.isInteger(value) || Math.abs(value) >= 10 ** digits - 0.5
    ? value.toFixed(0)
    : value.toPrecision(digits);
}

function meanAndSd(statistics: Statistics | null): string {
  if (!statistics) return NOTHING;
  const { mean, sd } = statistics;
  return sd === null ? figure(mean, 4) : `${figure(mean, 4)} ± ${figure(sd, 2)}`;
}

const line = (...cells: string[]) =>
  `    ${cells.map((cell, k) => `${cell} `.padEnd(COLUMN_WIDTHS[k] ?? 0)).join('')}`.trimEnd();

/** "2 on gpu (its adapter), 1 on cpu". */
function enginesOf({ runs }: SeriesSummary): string {
  const names = runs.map(({ engine, device }) => (engine === 'gpu' ? `gpu (${device})` : engine));
  const distinct = [...new Set(names)];
  if (distinct.length === 1) return ` on ${distinct[0]}`;
  const count = (name: string) => names.filter((each) => each === name).length;
  return distinct.map((name) => `, ${count(name)} on ${name}`).join('');
}

function seriesLines(summary: SeriesSummary): string[] {
  const { method, particles, samples, plannedRuns, rows, runs } = summary;
  const count = runs.length < plannedRuns ? `${runs.length} of ${plannedRuns}` : `${runs.length}`;
  const sizes = [
    ...(particles === null ? [] : [`n = ${particles.toLocaleString('en')}`]),
    `N = ${samples.toLocaleString('en')}`,
  ];
  const runCount = `${count} run${plannedRuns === 1 ? '' : 's'}`;
  return [
    `  ${method.toUpperCase()}, ${sizes.join(', ')}: ${runCount}${enginesOf(summary)}`,
    line('', 'Paper', 'Ours', 'Floor'),
    ...rows.map(({ quantity, paper, ours, floor }) =>
      line(
        LABELS[quantity].label,
        paper ?? NOTHING,
        meanAndSd(ours),
        floor === null ? NOTHING : figure(floor, 3),
      ),
    ),
    ...runs.flatMap(({ seed, failure }) => (failure ? `    Seed ${seed} failed: ${failure}` : [])),
    '',
  ];
}

export function formatTables(summaries: SeriesSummary[], quick: boolean): string {
  const lines = summaries.flatMap((summary, k) => {
    const opensTable = summary.table !== summaries[k - 1]?.table;
    const heading = opensTable ? [`${summary.title} (${summary.table})`, ''] : [];
    return [...heading, ...seriesLines(summary)];
  });
  return [...lines, LEGEND, ...(quick ? [QUICK_NOTE] : []), ''].join('\n');
}
