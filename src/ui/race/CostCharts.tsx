import type { Checkpoint } from '../../race/standing';
import { formatPercent } from '../../view/format';
import { ChartFrame, type Axis } from '../widgets/ChartFrame';
import type { Lane } from './use-lanes';

const COMPACT = new Intl.NumberFormat('en', { notation: 'compact' });
const LEAST_ERROR = 0.01;

interface CostChartsProps {
  lanes: Lane[];
  budget: number;
  evaluations: number;
}

/** Modes found and share error against cost, drawn as far as the clock. */
export function CostCharts({ lanes, budget, evaluations }: CostChartsProps) {
  const modeCount = lanes.map(({ run }) => run?.score?.coverage?.modeCount).find(Boolean);
  if (!modeCount) {
    const isOver = lanes.every(({ run }) => run);
    return (
      isOver && (
        <p className="muted">
          This target’s modes are not known, so compare the log Z and the warnings below.
        </p>
      )
    );
  }
  const cost: Axis = { domain: [0, budget], label: 'evaluations', format: COMPACT.format };
  const chart = (y: Axis, read: (point: Checkpoint) => number) => (
    <ChartFrame label={`${y.label} against evaluations`} x={cost} y={y} height={150}>
      {(scales) =>
        lanes.map(({ entrant, curve }, index) => {
          const passed = curve.filter((point) => point.evaluations <= evaluations);
          const points = passed.map((point) => [
            scales.x(Math.min(budget, point.evaluations)),
            scales.y(read(point)),
          ]);
          const [x, y] = points.at(-1) ?? [];
          return (
            <g key={entrant} className="lane-line" data-lane={index}>
              <polyline points={points.join(' ')} />
              {x !== undefined && <circle cx={x} cy={y} r={2.5} />}
            </g>
          );
        })
      }
    </ChartFrame>
  );
  const ticks = [...new Set([0, Math.round(modeCount / 2), modeCount])];
  return (
    <div className="cost-charts">
      {chart(
        { domain: [0, modeCount], ticks, label: 'modes found' },
        ({ modesFound }) => modesFound,
      )}
      {chart(
        { domain: [LEAST_ERROR, 1], log: true, label: 'share error', format: formatPercent },
        ({ shareError }) => Math.max(LEAST_ERROR, shareError),
      )}
    </div>
  );
}
