import { METRICS, type MetricName } from '../../metrics/score-types';
import { formatCount, formatLogZ, formatNumber, formatPercent } from '../../view/format';
import { formatMetric } from '../results/facts';
import type { Contender } from './contender';

interface Row {
  label: string;
  meaning: string;
  read(contender: Contender): number | null | undefined;
  format(value: number): string;
}

const ROWS: Row[] = [
  {
    label: 'Density evaluations',
    meaning: 'The cost: how often the method asked for the target’s density or gradient.',
    read: ({ run }) => run?.result?.evaluations,
    format: formatCount,
  },
  ...Object.entries(METRICS).map(([name, described]) => ({
    ...described,
    read: ({ score }: Contender) => score?.metrics[name as MetricName]?.value,
    format: formatMetric,
  })),
  {
    label: 'ESS',
    meaning: 'The share of the particles that count.',
    read: ({ run }) => run?.result?.particles && run.result.ess! / run.result.particles.count,
    format: formatPercent,
  },
  {
    label: 'log Z',
    meaning: 'The log of the target’s total mass.',
    read: ({ run }) => run?.result?.logZ,
    format: formatLogZ,
  },
  {
    label: 'Acceptance',
    meaning: 'The share of moves taken. A trapped chain can still accept nearly all.',
    read: ({ run }) => (run?.phases[0].phase === 'chain' ? run.result?.acceptance : null),
    format: formatPercent,
  },
  {
    label: 'Seconds',
    meaning: 'The time taken on this device, perhaps alongside other runs.',
    read: ({ run }) => run?.result?.seconds,
    format: (seconds) => formatNumber(seconds, 2),
  },
];

export function ScoreTable({ contenders }: { contenders: Contender[] }) {
  const rows = ROWS.map((row) => ({ ...row, values: contenders.map(row.read) })).filter(
    ({ values }) => values.some((value) => typeof value === 'number'),
  );
  return (
    <div className="table-scroller" role="region" aria-label="Scores" tabIndex={0}>
      <table className="data-table score-table">
        <thead>
          <tr>
            <td />
            {contenders.map(({ name }) => (
              <th key={name} scope="col">
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ label, meaning, values, format }) => (
            <tr key={label}>
              <th scope="row">
                {label} <span className="muted">{meaning}</span>
              </th>
              {values.map((value, column) => (
                <td key={column} data-stale={contenders[column].busy}>
                  {typeof value === 'number' ? format(value) : '–'}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
