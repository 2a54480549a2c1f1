import { extent } from 'd3-array';
import { useState, type CSSProperties, type KeyboardEvent } from 'react';
import { formatNumber } from '../../view/format';
import { settingName } from '../controls/setting';
import { middleRun, type Measure } from './measures';
import type { SweepAxis, SweepPlan } from './sweep-plan';
import type { SweepPoint } from './sweep-store';

interface HeatMapProps {
  plan: SweepPlan;
  second: SweepAxis;
  points: SweepPoint[];
  measure: Measure;
  onLoad(point: SweepPoint): void;
}

/** In percent. Text stays legible on the strongest, in both themes. */
const [FAINTEST, STRONGEST] = [5, 48];
const MOVES: Record<string, number[] | undefined> = {
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
};

/** From 0 for the best to 1 for the worst. Errors span half a decade at least, so noise stays faint. */
function badnessScale({ log, higherIsBetter }: Measure, values: (number | undefined)[]) {
  const [low = 1, high = 1] = extent(values, (value) => value || undefined);
  return (value: number) => {
    const share = log ? Math.log10(value / low) / Math.max(0.5, Math.log10(high / low)) : value;
    return higherIsBetter ? 1 - share : Math.max(0, share);
  };
}

/** A measure over two settings. It is one stop for Tab, and the arrows move within it. */
export function HeatMap({ plan, second, points, measure, onLoad }: HeatMapProps) {
  const { name, help, read, format } = measure;
  const [across, up] = [settingName(plan.setting), settingName(second.setting)];
  const rows = second.values.toReversed();
  const cells = rows.map((row) =>
    plan.values.map((value) =>
      middleRun(
        points.filter((point) => point.value === value && point.secondValue === row),
        measure,
      ),
    ),
  );
  const badness = badnessScale(
    measure,
    cells.flat().map((point) => point && read(point)),
  );
  const [focused, setFocused] = useState([0, 0]);
  const stop = focused[0] < rows.length && focused[1] < plan.values.length ? focused : [0, 0];

  function onKeyDown(event: KeyboardEvent<HTMLTableSectionElement>) {
    const move = MOVES[event.key];
    if (!move) return;
    event.preventDefault();
    const row = event.currentTarget.rows.item(stop[0] + move[0]);
    row?.querySelectorAll('button')[stop[1] + move[1]]?.focus();
  }

  function cell(point: SweepPoint | undefined, row: number, column: number) {
    const value = point && read(point);
    const shown = value === undefined ? point && '×' : format(value);
    const outcome = point ? `seed ${point.scene.seed}: ${point.error ?? shown}` : 'not yet run';
    const label = `${across} ${plan.values[column]}, ${up} ${rows[row]}, ${outcome}`;
    const strength = value === undefined ? 0 : FAINTEST + (STRONGEST - FAINTEST) * badness(value);
    return (
      <td key={column}>
        <button
          type="button"
          title={label}
          aria-label={label}
          aria-disabled={!point}
          data-failed={point && value === undefined}
          tabIndex={row === stop[0] && column === stop[1] ? 0 : -1}
          style={{ '--strength': `${strength}%` } as CSSProperties}
          onFocus={() => setFocused([row, column])}
          onClick={() => point && onLoad(point)}
        >
          {shown}
        </button>
      </td>
    );
  }

  return (
    <figure
      className="sweep-chart heat-map"
      data-measure={name}
      style={{ '--heat': `var(--${measure.colour})` } as CSSProperties}
    >
      <figcaption>
        <h2>{name}</h2>
        <p className="muted">{help}</p>
      </figcaption>
      <p className="heat-map-rows">↑ {up}</p>
      <div className="table-scroller">
        <table aria-label={`${name} against ${across} and ${up}`}>
          <tbody onKeyDown={onKeyDown}>
            {cells.map((line, row) => (
              <tr key={row}>
                <th scope="row">{formatNumber(rows[row], 4)}</th>
                {line.map((point, column) => cell(point, row, column))}
              </tr>
            ))}
          </tbody>
          <tfoot>
            <tr>
              <td rowSpan={2} />
              {plan.values.map((value) => (
                <th key={value} scope="col">
                  {formatNumber(value, 4)}
                </th>
              ))}
            </tr>
            <tr>
              <th colSpan={plan.values.length}>{across} →</th>
            </tr>
          </tfoot>
        </table>
      </div>
    </figure>
  );
}
