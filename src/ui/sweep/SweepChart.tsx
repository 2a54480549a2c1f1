import { extent, least } from 'd3-array';
import { line } from 'd3-shape';
import { useState, type MouseEvent } from 'react';
import { formatNumber } from '../../view/format';
import { settingName } from '../controls/setting';
import { logAxis } from '../controls/value-axis';
import { ChartFrame } from '../widgets/ChartFrame';
import { medianAt, type Measure } from './measures';
import type { SweepPlan } from './sweep-plan';
import type { SweepPoint } from './sweep-store';

interface SweepChartProps {
  plan: SweepPlan;
  points: SweepPoint[];
  measure: Measure;
  onLoad(point: SweepPoint): void;
}

/** In pixels. */
const REACH = 24;
const MOST_TICKS = 7;
/** Stands for zero on a log axis. */
const SMALLEST = 1e-4;

export function SweepChart({ plan, points, measure, onLoad }: SweepChartProps) {
  const { name, help, read, floor, format, log } = measure;
  const [hovered, hover] = useState<SweepPoint>();
  const heights = points.flatMap((point) => [read(point) ?? [], floor?.(point) ?? []].flat());
  const [low = 0.01, high = 1] = extent(heights, (value) => Math.max(SMALLEST, value));
  const up = log ? logAxis(low, high) : { domain: [0, 1] as const, format };
  const across = {
    domain: [plan.values[0], plan.values.at(-1)!] as const,
    log: plan.log,
    label: settingName(plan.setting),
    ticks: plan.values.filter((_, i) => i % Math.ceil(plan.values.length / MOST_TICKS) === 0),
  };
  const describe = (point: SweepPoint) => {
    const height = read(point);
    const outcome = height === undefined ? 'failed' : format(height);
    return `${formatNumber(point.value)}, seed ${point.scene.seed}: ${outcome}. Click to load this run.`;
  };

  return (
    <figure
      className="sweep-chart"
      data-measure={name}
      style={{ color: `var(--${measure.colour})` }}
    >
      <figcaption>
        <h2>{name}</h2>
        <p className="muted">
          {hovered
            ? describe(hovered)
            : `${help}${floor ? ' Exact draws score the dashed line.' : ''}`}
        </p>
      </figcaption>
      <ChartFrame
        label={`${name} against ${across.label}`}
        role="img"
        x={across}
        y={up}
        height={210}
      >
        {({ x, y: scale }) => {
          const [[left, right], [bottom, top]] = [x.range(), scale.range()];
          const y = (value: number) => scale(Math.max(up.domain[0], value));
          // A failed run has no value, and is marked along the top.
          const yOf = (point: SweepPoint) => (read(point) === undefined ? top : y(read(point)!));
          const medians = (of: Measure['read']) =>
            line<number>(x, (value) => y(medianAt(points, value, of)!)).defined(
              (value) => medianAt(points, value, of) !== undefined,
            )(plan.values) ?? undefined;
          const pointUnder = ({ clientX, clientY, currentTarget }: MouseEvent<SVGElement>) => {
            const frame = currentTarget.ownerSVGElement!.getBoundingClientRect();
            const distance = (point: SweepPoint) =>
              Math.hypot(frame.left + x(point.value) - clientX, frame.top + yOf(point) - clientY);
            return least(
              points.filter((point) => distance(point) <= REACH),
              distance,
            );
          };
          return (
            <>
              {floor && <path className="exact-line" d={medians(floor)} />}
              <path className="series-line" d={medians(read)} />
              {points.map((point, index) => (
                <g
                  key={index}
                  className="sweep-point"
                  data-active={point === hovered}
                  transform={`translate(${x(point.value)} ${yOf(point)})`}
                >
                  {point.error ? (
                    <path d="M-4-4l8 8m0-8l-8 8" />
                  ) : (
                    <circle r={point === hovered ? 6 : 4} />
                  )}
                </g>
              ))}
              <rect
                className="sweep-target"
                data-near={hovered !== undefined}
                x={left - REACH / 3}
                y={top - REACH / 3}
                width={right - left + (2 * REACH) / 3}
                height={bottom - top + (2 * REACH) / 3}
                onPointerMove={(event) => hover(pointUnder(event))}
                onPointerLeave={() => hover(undefined)}
                onClick={(event) => {
                  const point = pointUnder(event);
                  if (point) onLoad(point);
                }}
              />
            </>
          );
        }}
      </ChartFrame>
    </figure>
  );
}
