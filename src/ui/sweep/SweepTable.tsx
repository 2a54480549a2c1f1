import { formatNumber } from '../../view/format';
import { settingName } from '../controls/setting';
import { Button } from '../widgets/Button';
import { medianAt, type Measure } from './measures';
import type { SweepPlan } from './sweep-plan';
import type { SweepPoint } from './sweep-store';

interface SweepTableProps {
  plan: SweepPlan;
  points: SweepPoint[];
  measures: Measure[];
  onLoad(point: SweepPoint): void;
}

const MODES = {
  name: 'Modes found',
  read: ({ score }: SweepPoint) => score?.coverage?.modesFound,
  format: String,
};

/** The charts' medians as numbers, with a button for each run. */
export function SweepTable({ plan, points, measures, onLoad }: SweepTableProps) {
  const hasModes = !points.some(({ score }) => score && !score.coverage);
  const columns = hasModes ? [MODES, ...measures] : measures;
  const name = settingName(plan.setting);
  return (
    <div className="table-scroller" role="region" aria-label="Medians over the seeds" tabIndex={0}>
      <table className="data-table sweep-table">
        <thead>
          <tr>
            {[name, ...columns.map((column) => column.name), 'Load a seed'].map((heading) => (
              <th key={heading} scope="col">
                {heading}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {plan.values.map((value) => (
            <tr key={value}>
              <th scope="row">{formatNumber(value, 4)}</th>
              {columns.map((column) => {
                const median = medianAt(points, value, column.read);
                return (
                  <td key={column.name}>{median === undefined ? '–' : column.format(median)}</td>
                );
              })}
              <td>
                {points
                  .filter((point) => point.value === value)
                  .map((point) => (
                    <Button
                      key={point.scene.seed}
                      variant="quiet"
                      className={point.error ? 'failed' : ''}
                      label={point.error ?? undefined}
                      aria-label={`Load ${name} ${value}, seed ${point.scene.seed}${point.error ? ', failed' : ''}`}
                      onClick={() => onLoad(point)}
                    >
                      {point.error ? `${point.scene.seed} ×` : String(point.scene.seed)}
                    </Button>
                  ))}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
