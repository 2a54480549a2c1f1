import { extent } from 'd3-array';
import { line } from 'd3-shape';
import { useMemo } from 'react';
import { rowsByChain } from '../../metrics/chains';
import type { Points } from '../../numerics/points';
import { ChartFrame } from '../widgets/ChartFrame';

const MOST_DRAWN = 800;
const MOST_CHAINS = 12;
/** The room between chains, as a share of a chain's. */
const GAP = 0.06;

interface TracePlotProps {
  points: Points;
  chains?: ArrayLike<number> | null;
  coordinate: number;
  name: string;
}

/** One coordinate along each chain. The chains stand side by side, so they need no colours. */
export function TracePlot({ points, chains, coordinate, name }: TracePlotProps) {
  const { rows, count } = useMemo(() => {
    const all = rowsByChain(points, chains);
    const shown = all.slice(0, MOST_CHAINS);
    const thinned = shown.map((chain) => {
      const stride = Math.ceil((chain.length * shown.length) / MOST_DRAWN);
      return chain.filter((_, i) => i % stride === 0);
    });
    return { rows: thinned, count: all.length };
  }, [points, chains]);
  const traces = rows.map((chain) =>
    chain.map((row) => points.positions[row * points.dimension + coordinate]),
  );
  const [low = 0, high = 0] = extent(traces.flat());
  const across = {
    domain: [0, traces.length] as const,
    ticks: count > 1 ? traces.map((_, chain) => chain + 0.5) : [],
    format: (tick: number) => String(tick + 0.5),
  };
  const which = count > MOST_CHAINS ? `the first ${MOST_CHAINS} of ${count} chains` : 'each chain';
  return (
    <figure className="trace-plot">
      <ChartFrame label={`Trace of ${name}`} x={across} y={{ domain: [low, high] }} height={104}>
        {({ x, y }) =>
          traces.map((trace, chain) => {
            const along = (i: number) => chain + GAP / 2 + ((1 - GAP) * i) / trace.length;
            const path = line()(trace.map((value, i) => [x(along(i)), y(value)]));
            return <path key={chain} className="trace" d={path ?? undefined} />;
          })
        }
      </ChartFrame>
      <figcaption className="muted">
        {name} along {count > 1 ? which : 'the chain'}. Chains that mix look like one even band, but
        all may still miss the same mode.
      </figcaption>
    </figure>
  );
}
