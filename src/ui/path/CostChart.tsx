import { extent, max, maxIndex, range } from 'd3-array';
import { area, curveStepAfter, line } from 'd3-shape';
import { formatNumber } from '../../view/format';
import { formatDecade, logAxis } from '../controls/value-axis';
import '../results/ghost.css';
import { ChartFrame } from '../widgets/ChartFrame';
import { stepCosts, type Gauge } from './hardness';

interface CostChartProps {
  gauges: Gauge[];
  /** The ghost's. */
  before: Gauge[];
  steps: number;
}

const MOST_BARS = 200;
/** A step that costs 1 leaves about a third of the ESS. */
const DEAR = 1;
const CHEAPEST_SHOWN = 1e-4;
const DEAREST_SHOWN = 1e8;

/** As (share of the steps, cost), closed at the right. A bar of several steps shows their dearest. */
function barsOf(costs: number[], steps: number): [number, number][] {
  const width = Math.ceil(steps / MOST_BARS);
  const bars = range(0, costs.length, width).map((at): [number, number] => [
    at / steps,
    max(costs.slice(at, at + width)) ?? 0,
  ]);
  return bars.length > 0 ? [...bars, [costs.length / steps, bars.at(-1)![1]]] : [];
}

/** Each step's cost, in line with the steps of the curve above. */
export function CostChart({ gauges, before, steps }: CostChartProps) {
  const [costs, ghosts] = [gauges, before].map(stepCosts);
  const [low = 0.1, high = 1] = extent([...costs, ...ghosts], (cost) =>
    cost > 0 ? Math.min(DEAREST_SHOWN, Math.max(CHEAPEST_SHOWN, cost)) : undefined,
  );
  const axis = logAxis(Math.min(low / 2, 0.01), Math.max(high, DEAR));
  const dearest = maxIndex(costs);
  const summary =
    costs[dearest] > 0 ? `most ${formatNumber(costs[dearest], 2)}, at step ${dearest + 1}` : '';
  return (
    <figure
      className="step-costs"
      title="The variance that each step adds to the log weights: (Δλ × hardness)²"
    >
      <figcaption className="field-help">
        <span>Step costs</span>
        <span data-dear={costs[dearest] > DEAR}>{summary}</span>
      </figcaption>
      <ChartFrame
        label={`Weight variance that each step costs: ${summary || 'not yet measured'}`}
        role="img"
        x={{ domain: [0, 1], ticks: [] }}
        y={{ ...axis, ticks: [...axis.domain], format: formatDecade }}
        height={42}
      >
        {({ x, y }) => {
          const [bottom, top] = y.range();
          const across = ([at]: number[]) => x(at);
          const up = ([, cost]: number[]) => bottom + axis.height(cost) * (top - bottom);
          const bars = area(across, bottom, up).curve(curveStepAfter);
          const dear = costs.map((cost) => (cost > DEAR ? cost : 0));
          const ghost = line(across, up).curve(curveStepAfter)(barsOf(ghosts, ghosts.length));
          return (
            <>
              <path className="cost-bars" d={bars(barsOf(costs, steps)) ?? undefined} />
              <path className="cost-bars dear" d={bars(barsOf(dear, steps)) ?? undefined} />
              {ghost && <path className="ghost-line" d={ghost} />}
            </>
          );
        }}
      </ChartFrame>
    </figure>
  );
}
