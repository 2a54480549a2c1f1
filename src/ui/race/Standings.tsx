import { startOf } from '../../race/rules';
import { standingOf, type Standing } from '../../race/standing';
import {
  formatCount,
  formatEstimate,
  formatLogZ,
  formatNumber,
  formatPercent,
} from '../../view/format';
import { VerdictMark } from '../results/VerdictMark';
import type { Lane } from './use-lanes';

const ROWS: Record<string, (standing: Standing) => string | null | false> = {
  'Modes found': ({ modesFound, modeCount }) =>
    modesFound !== null && `${modesFound} / ${modeCount}`,
  'Share error': ({ shareError }) => shareError !== null && formatPercent(shareError),
  'log Z': ({ logZ, logZStandardError }) =>
    logZ !== null && formatEstimate(logZ, logZStandardError, 2),
  'Error of log Z': ({ logZError }) => logZError !== null && formatLogZ(logZError, 2),
  Evaluations: ({ evaluations }) => formatCount(evaluations),
  'With a gradient': ({ gradients }) => formatCount(gradients),
  'All-pairs terms': ({ pairs }) => formatCount(pairs),
  Seconds: ({ seconds }) => formatNumber(seconds, 2),
};

/** How each lane ended, what it spent, and what it said of itself. */
export function Standings({ lanes, budget }: { lanes: Lane[]; budget: number }) {
  const standings = lanes.map(({ run }) =>
    run?.result && run.score
      ? standingOf(
          run.result,
          run.score,
          run.score.truth === 'exact' ? (run.truth?.logZ ?? null) : null,
        )
      : null,
  );
  const row = (name: string, cell: (i: number) => string | null | false) => (
    <tr key={name}>
      <th scope="row">{name}</th>
      {lanes.map(({ entrant }, i) => (
        <td key={entrant}>{cell(i) || '–'}</td>
      ))}
    </tr>
  );
  return (
    <>
      <div className="table-scroller" role="region" aria-label="Standings" tabIndex={0}>
        <table className="data-table">
          <thead>
            <tr>
              <th scope="col">At the end</th>
              {lanes.map(({ entrant, title }) => (
                <th key={entrant} scope="col">
                  {title}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {row('Starts from', (i) => startOf(lanes[i].entrant))}
            {Object.entries(ROWS).map(([name, cell]) =>
              row(name, (i) => standings[i] && cell(standings[i])),
            )}
          </tbody>
        </table>
      </div>
      <ul className="lane-verdicts">
        {standings.map(
          (standing, i) =>
            standing && (
              <li key={lanes[i].entrant}>
                <VerdictMark level={standing.verdict.level} />
                <span>
                  <b>{lanes[i].title}.</b>{' '}
                  {standing.evaluations > budget && 'It overspent the budget. '}
                  {standing.verdict.text}{' '}
                  <span className="muted">
                    {standing.warnings.map(({ message }) => message).join(' ')}
                  </span>
                </span>
              </li>
            ),
        )}
      </ul>
    </>
  );
}
