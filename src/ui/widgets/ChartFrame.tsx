import { scaleLinear, scaleLog, type ScaleContinuousNumeric } from 'd3-scale';
import { useMemo, type ComponentProps, type ReactNode } from 'react';
import { formatNumber } from '../../view/format';
import { remInPixels, useSize } from './use-size';

export interface Axis {
  domain: readonly [number, number];
  log?: boolean;
  label?: string;
  /** Exactly these ticks. An empty list gives none. */
  ticks?: number[];
  format?(value: number): string;
}

type Scale = ScaleContinuousNumeric<number, number>;

interface ChartFrameProps extends Omit<ComponentProps<'svg'>, 'children' | 'x' | 'y' | 'height'> {
  /** The accessible name. */
  label: string;
  x: Axis;
  y: Axis;
  /** In pixels at the usual type size. The width is the parent's. */
  height: number;
  /** The scales map data to the svg's own pixels. */
  children(scales: { x: Scale; y: Scale }): ReactNode;
}

/** An svg with a grid, ticks and axis labels. */
export function ChartFrame({ label, x, y, height, children, ...svg }: ChartFrameProps) {
  const [ref, { width }] = useSize();
  const zoom = useMemo(() => (width > 0 ? remInPixels() / 16 : 1), [width]);
  const [left, right] = [(y.label ? 50 : 38) * zoom, width - 8 * zoom];
  const [top, bottom] = [
    7 * zoom,
    (height - (x.label ? 32 : x.ticks?.length === 0 ? 6 : 18)) * zoom,
  ];
  const scales = { x: scaleOf(x, [left, right]), y: scaleOf(y, [bottom, top]) };
  return (
    <div ref={ref} className="chart" style={{ height: `${height / 16}rem` }}>
      {width > 0 && (
        <svg role="group" aria-label={label} width={width} height={height * zoom} {...svg}>
          <g className="chart-axes" aria-hidden>
            {ticksOf(y, scales.y, (bottom - top) / (28 * zoom)).map((tick) => (
              <g key={tick} transform={`translate(0 ${scales.y(tick)})`}>
                <line x1={left} x2={right} />
                <text x={left - 5} dy="0.32em" textAnchor="end">
                  {(y.format ?? formatNumber)(tick)}
                </text>
              </g>
            ))}
            {ticksOf(x, scales.x, (right - left) / (55 * zoom)).map((tick) => (
              <g key={tick} transform={`translate(${scales.x(tick)} ${bottom})`}>
                <line y2={4} />
                <text y={14 * zoom} textAnchor="middle">
                  {(x.format ?? formatNumber)(tick)}
                </text>
              </g>
            ))}
            <line x1={left} x2={right} y1={bottom} y2={bottom} />
            <text x={(left + right) / 2} y={(height - 3) * zoom} textAnchor="middle">
              {x.label}
            </text>
            <text
              transform={`translate(${9 * zoom} ${(top + bottom) / 2}) rotate(-90)`}
              textAnchor="middle"
            >
              {y.label}
            </text>
          </g>
          {children(scales)}
        </svg>
      )}
    </div>
  );
}

function scaleOf({ domain: [low, high], log }: Axis, range: [number, number]): Scale {
  if (log) return scaleLog(low === high ? [low / 2, high * 2] : [low, high], range);
  return scaleLinear(low === high ? [low - 1, high + 1] : [low, high], range);
}

function ticksOf(axis: Axis, scale: Scale, room: number): number[] {
  if (axis.ticks) return axis.ticks;
  const most = Math.max(2, Math.round(room));
  const ticks = scale.ticks(most);
  if (!axis.log) return ticks;
  const decades = ticks.filter((tick) => Math.abs(Math.log10(tick) % 1) < 1e-9);
  const chosen = decades.length > 1 ? decades : ticks;
  return chosen.filter((_, i) => i % Math.ceil(chosen.length / (most + 1)) === 0);
}
