import { ticks, tickStep } from 'd3-array';
import type { Figure } from '../figure';
import { formatNumber } from '../format';
import { css } from '../palette';
import { mix } from '../viewport';
import { polyline, stroke, write, type Pen, type Point } from './pen';

export function labelledTicks(low: number, high: number, count: number): [number, string][] {
  const step = tickStep(low, high, Math.max(2, count));
  const digits = Math.ceil(Math.log10(Math.max(-low, high) / step)) + 1;
  return ticks(low, high, Math.max(2, count)).map((tick) => [
    tick,
    formatNumber(tick, Math.min(12, Math.max(3, digits))),
  ]);
}

export function drawAxes(pen: Pen, figure: Figure): void {
  const { viewport, palette, unit, dimension, kind } = figure;
  const { plot, box } = viewport;
  const bottom = plot.y + plot.height;
  const hasHeight = dimension > 1 || kind === 'field';
  const names = kind === 'field' ? ['site', 'field value'] : figure.names;
  const longest = Math.max(
    ...labelledTicks(box.left, box.right, 8).map(([, label]) => label.length),
  );
  const across = labelledTicks(
    box.left,
    box.right,
    plot.width / (Math.max(80, 12 * longest) * unit),
  ).filter(([tick]) => kind !== 'field' || Number.isInteger(tick));
  const up = hasHeight ? labelledTicks(box.bottom, box.top, plot.height / (80 * unit)) : [];
  stroke(pen, css(palette.line), 1, () =>
    pen.rect(plot.x - 0.5, plot.y - 0.5, plot.width + 1, plot.height + 1),
  );
  stroke(pen, css(palette.muted, 0.7), 1, () => {
    for (const [tick] of across)
      pen.rect(Math.round(viewport.pixelX(tick)) + 0.5, bottom, 0, 4 * unit);
    for (const [tick] of up)
      pen.rect(plot.x, Math.round(viewport.pixelY(tick)) + 0.5, -4 * unit, 0);
  });
  for (const [tick, label] of across)
    write(pen, figure, label, [viewport.pixelX(tick), bottom + 13 * unit]);
  for (const [tick, label] of up)
    write(pen, figure, label, [plot.x - 7 * unit, viewport.pixelY(tick)], { align: 'right' });
  const style = { colour: palette.ink, size: 12 };
  write(pen, figure, names[0], [plot.x + plot.width / 2, bottom + 27 * unit], style);
  if (!hasHeight) return;
  pen.save();
  pen.translate(11 * unit, plot.y + plot.height / 2);
  if (names[1].length > 3) pen.rotate(-Math.PI / 2);
  write(pen, figure, names[1], [0, 0], style);
  pen.restore();
}

/** Ticks along the two edges of the landscape's floor that face the viewer. */
export function drawFloorAxes(pen: Pen, figure: Figure): void {
  const { project, viewport, palette, unit, names, options } = figure;
  const { left, right, bottom, top } = viewport.box;
  const nearY = Math.cos(options.orbit.turn) > 0 ? bottom : top;
  const nearX = Math.sin(options.orbit.turn) > 0 ? left : right;
  const edges = [
    {
      low: left,
      high: right,
      at: (x: number) => project(x, nearY),
      inner: (x: number) => project(x, bottom + top - nearY),
    },
    {
      low: bottom,
      high: top,
      at: (y: number) => project(nearX, y),
      inner: (y: number) => project(left + right - nearX, y),
    },
  ];
  edges.forEach(({ low, high, at, inner }, side) => {
    const [near, far] = [at(low), inner(low)];
    const length = Math.hypot(near[0] - far[0], near[1] - far[1]);
    const outside = (value: number, gap: number): Point => {
      const [x, y] = at(value);
      const share = (gap * unit) / length;
      return [x + share * (near[0] - far[0]), y + share * (near[1] - far[1])];
    };
    const marks = labelledTicks(low, high, 5);
    stroke(pen, css(palette.muted, 0.7), 1, () => {
      for (const [tick] of marks) polyline(pen, [at(tick), outside(tick, 5)]);
    });
    for (const [tick, label] of marks) write(pen, figure, label, outside(tick, 17));
    write(pen, figure, names[side], outside(mix(low, high, 0.5), 40), {
      colour: palette.ink,
      size: 12,
    });
  });
}
