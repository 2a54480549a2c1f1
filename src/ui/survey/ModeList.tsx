import type { ModeCoverage, Score } from '../../metrics/score-types';
import { formatCount, formatNumber, formatPercent } from '../../view/format';
import { hoverMode } from '../state/stage-store';
import './survey.css';

const MOST_COORDINATES = 4;

function placeOf({ centre, widths }: ModeCoverage, names: string[]): string {
  const shown = centre.slice(0, MOST_COORDINATES).map((value, k) => {
    // A climb ends near zero, and not on it.
    const isZero = Math.abs(value) < 1e-3 * (widths?.[k] ?? 0);
    return `${names[k]}\u00a0=\u00a0${formatNumber(isZero ? 0 : value)}`;
  });
  return shown.join(', ') + (centre.length > MOST_COORDINATES ? ', …' : '');
}

/** What a survey found: each mode's share and climbs, and the place of any that is missed. */
export function ModeList({
  score: { estimate, coverage },
  names,
}: {
  score: Score;
  names: string[];
}) {
  if (!estimate) return null;
  return (
    <section aria-label="Estimated truth" className="mode-list">
      <div className="result-row">
        <h2>Estimated truth</h2>
      </div>
      <p className="muted">
        This target has no exact answer. A separate run, which never saw these points, made{' '}
        {formatCount(estimate.climbs)} climbs to find the modes, then weighed them.
        {coverage && ' The fewer climbs reach a mode, the likelier that others like it are hidden.'}
      </p>
      {coverage && (
        <div className="mode-rows" tabIndex={0} role="group" aria-label="Modes">
          <table className="facts">
            <thead>
              <tr>
                <td />
                <th scope="col">true share</th>
                <th scope="col">climbs</th>
              </tr>
            </thead>
            {coverage.modes.map((mode, index) => (
              <tbody
                key={index}
                data-status={mode.status}
                onPointerEnter={() => hoverMode(index)}
                onPointerLeave={() => hoverMode(null)}
              >
                <tr>
                  <th scope="row">
                    {mode.label} {mode.status === 'missed' && <strong>missed</strong>}
                  </th>
                  <td>
                    {formatPercent(mode.trueShare)}
                    {coverage.modeCount > 1 && (
                      <span className="muted">
                        {' '}
                        ± {formatNumber(100 * (mode.trueShareError ?? 0), 1)}%
                      </span>
                    )}
                  </td>
                  <td className="beside">{formatCount(mode.climbs ?? 0)}</td>
                </tr>
                <tr className="meaning">
                  <td colSpan={3}>at {placeOf(mode, names)}</td>
                </tr>
              </tbody>
            ))}
          </table>
        </div>
      )}
    </section>
  );
}
