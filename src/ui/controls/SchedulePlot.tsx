import { area, line } from 'd3-shape';
import type { ReactNode } from 'react';
import { useCurrentFrame } from '../state/run-store';
import { ChartFrame } from '../widgets/ChartFrame';
import type { CurvePoint, ScheduleCurve } from './schedule-curve';
import type { ValueAxis } from './value-axis';

/** Between a plot's pixels and (time, height), which both run from 0 to 1. */
export interface PlotPixels {
  x(point: CurvePoint): number;
  y(point: CurvePoint): number;
  width: number;
  height: number;
  /** The curve, as an svg path. */
  path?: string;
}

interface SchedulePlotProps {
  symbol: string;
  curve: ScheduleCurve;
  axis: ValueAxis;
  children(pixels: PlotPixels): ReactNode;
}

export function SchedulePlot({ symbol, curve, axis, children }: SchedulePlotProps) {
  const byStep = curve.clock === 'step';
  const end = byStep ? Math.max(1, curve.divisions) : 1;
  const middle = byStep ? Math.round(end / 2) : 0.5;
  // The middle tick names the axis, which saves the rail a line.
  const across = {
    domain: [0, end] as const,
    ticks: [...new Set([0, middle, end])],
    format: (tick: number) => (tick === middle ? `${byStep ? 'step' : 'λ ='} ${tick}` : `${tick}`),
  };
  return (
    <ChartFrame label={`Curve of ${symbol}`} x={across} y={axis} height={116}>
      {(scales) => {
        const [[left, right], [bottom, top]] = [scales.x.range(), scales.y.range()];
        const x = ([time]: CurvePoint) => scales.x(time * end);
        const y = ([, value]: CurvePoint) => bottom + axis.height(value) * (top - bottom);
        const path = line(x, y)(curve.values) ?? undefined;
        return (
          <>
            {curve.limit.length > 0 && (
              <g className="unstable" role="img" aria-label="Region where steps are unstable">
                <path d={area(x, top, y)([[0, curve.limit[0][1]], ...curve.limit]) ?? undefined} />
                <text x={right - 4} y={top} dy="1.1em" textAnchor="end">
                  unstable
                </text>
              </g>
            )}
            <Cursor curve={curve} x={x} top={top} bottom={bottom} />
            <path className="schedule-line" d={path} />
            {children({ x, y, path, width: right - left, height: bottom - top })}
          </>
        );
      }}
    </ChartFrame>
  );
}

interface CursorProps extends Pick<PlotPixels, 'x'> {
  curve: ScheduleCurve;
  top: number;
  bottom: number;
}

function Cursor({ curve, x, top, bottom }: CursorProps) {
  const frame = useCurrentFrame();
  if (frame?.phase !== 'anneal' || frame.step > curve.divisions || frame.step === 0) return null;
  const at = x([curve.clock === 'step' ? frame.step / curve.divisions : frame.lambda, 0]);
  return <line className="schedule-cursor" x1={at} x2={at} y1={top} y2={bottom} />;
}
