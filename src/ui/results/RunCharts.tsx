import { line } from 'd3-shape';
import { useMemo, useState, type PointerEvent } from 'react';
import type { Run } from '../../view/recording';
import { clamp } from '../../view/viewport';
import { METHOD_PAGES } from '../methods/method-pages';
import { seek } from '../state/playback';
import { useRun } from '../state/run-store';
import { ChartFrame } from '../widgets/ChartFrame';
import { useGhost } from './ghost';
import './ghost.css';
import './results.css';
import { modeSeries, type Series } from './series';

const MOST_DRAWN = 400;
/** In pixels. */
const ROOM_FOR_LABEL = 36;
const PHASE_NAMES = {
  survey: 'survey step',
  anneal: 'anneal step',
  flow: 'flow step',
  chain: 'chain, part',
};

/** A diverging run's log Z has more digits than an axis has room for. */
const brief = (value: number) => value.toExponential(0).replace('+', '').replace('-', '−');

const seriesOf = (run: Run) => [
  ...(METHOD_PAGES[run.method].series?.(run) ?? []),
  ...modeSeries(run),
];

/** The run step by step. The charts share the timeline's cursor, and a click moves it. */
export function RunCharts({ run, only }: { run: Run; only?: readonly string[] }) {
  const series = useMemo(() => seriesOf(run), [run]).filter(
    ({ name }) => only?.includes(name) ?? true,
  );
  const ghost = useGhost((state) => (state.ghost?.id === run.id ? null : state.ghost));
  const ghosts = useMemo(() => (ghost ? seriesOf(ghost) : []), [ghost]);
  const [hovered, hover] = useState<number | null>(null);
  const cursor = useRun((playback) => Math.floor(playback.cursor));
  const last = run.frames.length - 1;
  const index = clamp(hovered ?? cursor, 0, last);
  const frame = run.frames[index];
  const flowStart = run.frames.findIndex(({ phase }) => phase === 'flow');
  if (series.length === 0) return null;
  return (
    <section className="run-charts" aria-label="Along the run">
      <div className="result-row">
        <h2>Along the run</h2>
        <span className="muted">{frame && `${PHASE_NAMES[frame.phase]} ${frame.step}`}</span>
      </div>
      {series.map((one) => (
        <SeriesChart
          key={one.name}
          series={one}
          ghost={ghosts.find(({ name }) => name === one.name)}
          {...{ index, flowStart, hover }}
          length={Math.max(
            run.frames.length,
            run.status === 'running' ? (ghost?.frames.length ?? 0) : 0,
          )}
        />
      ))}
      {ghost && <p className="muted">The faint lines are the run before your edit.</p>}
    </section>
  );
}

interface SeriesChartProps {
  series: Series;
  ghost?: Series;
  /** How many frames the axis spans. */
  length: number;
  /** The frame whose value is shown. */
  index: number;
  flowStart: number;
  hover(index: number | null): void;
}

const knownOf = (values: Series['values'] = []) =>
  values.flatMap((value, at) => (Number.isFinite(value) ? [{ at, value: value! }] : []));

function thinned<T>(known: T[]): T[] {
  const stride = Math.ceil(known.length / MOST_DRAWN);
  return known.filter((_, i) => i % stride === 0 || i === known.length - 1);
}

function SeriesChart({ series, ghost, length, index, flowStart, hover }: SeriesChartProps) {
  const { name, help, values, exact, format } = series;
  const last = Math.max(1, length - 1);
  const known = useMemo(() => knownOf(values), [values]);
  const before = useMemo(() => thinned(knownOf(ghost?.values)), [ghost]);
  const ends = [...series.domain, ...(ghost?.domain ?? [])];
  const domain: Series['domain'] = [Math.min(...ends), Math.max(...ends)];
  const shown = known.findLast(({ at }) => at <= index);

  function frameUnder({ clientX, currentTarget }: PointerEvent) {
    const { left, width } = currentTarget.getBoundingClientRect();
    return clamp(Math.round(((clientX - left) / width) * last), 0, last);
  }

  return (
    <figure className="series" data-series={name} style={{ color: `var(--${series.colour})` }}>
      <figcaption className="result-row">
        <span>
          {name} <span className="muted">{help}</span>
        </span>
        <span className="series-value">{shown ? format(shown.value) : '–'}</span>
      </figcaption>
      <ChartFrame
        label={`${name} at each step`}
        x={{ domain: [0, last], ticks: [] }}
        y={{
          domain,
          ticks: domain,
          format: (tick) => (Math.abs(tick) < 1000 ? format(tick) : brief(tick)),
        }}
        height={46}
      >
        {({ x, y }) => {
          const [[left, right], [bottom, top]] = [x.range(), y.range()];
          const area = { y: top, height: bottom - top };
          const path = line()(thinned(known).map(({ at, value }) => [x(at), y(value)]));
          // Runs of different lengths are laid end to end.
          const stretch = last / Math.max(1, (ghost?.values.length ?? 0) - 1);
          const ghostPath = line()(before.map(({ at, value }) => [x(at * stretch), y(value)]));
          return (
            <>
              {flowStart > 0 && (
                <rect
                  className="flow-phase"
                  x={x(flowStart)}
                  width={right - x(flowStart)}
                  {...area}
                />
              )}
              {flowStart > 0 &&
                known.at(-1)?.at === flowStart - 1 &&
                right - x(flowStart) > ROOM_FOR_LABEL && (
                  <text
                    className="flow-label"
                    x={(x(flowStart) + right) / 2}
                    y={bottom}
                    dy="-0.5em"
                    textAnchor="middle"
                  >
                    flow
                  </text>
                )}
              {exact !== undefined && (
                <line className="exact-line" x1={left} x2={right} y1={y(exact)} y2={y(exact)} />
              )}
              {ghostPath && <path className="ghost-line" d={ghostPath} />}
              <path className="series-line" d={path ?? undefined} />
              <line className="series-cursor" x1={x(index)} x2={x(index)} y1={top} y2={bottom} />
              {shown && <circle cx={x(shown.at)} cy={y(shown.value)} r={2.5} fill="currentColor" />}
              <rect
                className="chart-target"
                x={left}
                width={right - left}
                {...area}
                onPointerMove={(event) => {
                  hover(frameUnder(event));
                  if (event.buttons === 1 && event.pointerType === 'mouse') seek(frameUnder(event));
                }}
                onPointerUp={(event) => event.button === 0 && seek(frameUnder(event))}
                onPointerLeave={() => hover(null)}
              />
            </>
          );
        }}
      </ChartFrame>
    </figure>
  );
}
