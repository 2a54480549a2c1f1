import { polyline, stroke, write, type Pen, type Point } from '../draw/pen';
import { css } from '../palette';
import { clamp } from '../viewport';
import { ticksOf } from './axis';
import { drawDots } from './draw-dots';
import { drawHistogram } from './draw-histogram';
import { drawModes } from './draw-modes';
import { pixelX, pixelY, type Panel } from './panels';
import type { Look, Sight } from './sight';

const TITLE_SIZE = 12;
const SMALLEST_TITLE = 8.5;

export function drawPanels(pen: Pen, sight: Sight, look: Look, panels: Panel[]): void {
  for (const panel of panels) {
    drawFrame(pen, look, panel);
    if (!panel.up) drawHistogram(pen, sight, look, panel);
  }
  drawDots(pen, sight, look, panels);
  for (const panel of panels) {
    const { x, y, width, height } = panel.plot;
    pen.save();
    pen.beginPath();
    pen.rect(x, y, width, height);
    pen.clip();
    if (panel.across.axis < 0) drawModes(pen, sight, look, panel);
    drawBrush(pen, sight, look, panel);
    pen.restore();
  }
}

/** Grid lines at the ticks, and labels along the figure's edges. */
function drawFrame(pen: Pen, look: Look, panel: Panel): void {
  const { palette, unit } = look;
  const { plot, across, up } = panel;
  const [right, bottom] = [plot.x + plot.width, plot.y + plot.height];
  const line = (opacity: number, ...points: Point[]) =>
    stroke(pen, css(palette.muted, opacity), 1, () => polyline(pen, points));
  const ticksFor = (length: number) => clamp(Math.floor(length / (36 * unit)), 2, 6);
  const size = 10;

  const xTicks = ticksOf(across.range, ticksFor(plot.width));
  pen.font = `${size * unit}px ${look.font}`;
  let written = -Infinity;
  for (const { value, text } of xTicks.marks) {
    const x = pixelX(panel, value);
    if (up) line(0.12, [x, plot.y], [x, bottom]);
    line(0.6, [x, bottom], [x, bottom + 3 * unit]);
    if (!panel.isBottom) continue;
    const half = pen.measureText(text).width / 2;
    const middle = clamp(x, plot.x + half - unit, right - half + unit);
    if (middle - half < written + 3 * unit) continue;
    write(pen, look, text, [middle, bottom + 11 * unit], { size });
    written = middle + half;
  }
  line(0.6, [plot.x, bottom], [right, bottom]);
  if (panel.isBottom) {
    const place: Point = [plot.x + plot.width / 2, bottom + 27 * unit];
    drawTitle(pen, look, [across.title, xTicks.suffix], place, plot.width);
  }
  if (!up) return;

  const yTicks = ticksOf(up.range, ticksFor(1.4 * plot.height));
  for (const { value, text } of yTicks.marks) {
    const y = pixelY(panel, value);
    line(0.12, [plot.x, y], [right, y]);
    const place: Point = [plot.x - 4 * unit, clamp(y, plot.y + 3 * unit, bottom - 3 * unit)];
    if (panel.isLeft) write(pen, look, text, place, { size, align: 'right' });
  }
  line(0.6, [plot.x, plot.y], [plot.x, bottom]);
  if (!panel.isLeft) return;
  pen.save();
  pen.translate(plot.x - 48 * unit, plot.y + plot.height / 2);
  pen.rotate(-Math.PI / 2);
  drawTitle(pen, look, [up.title, yTicks.suffix], [0, 0], plot.height);
  pen.restore();
}

/** A name, over what turns its ticks into values. Only the name is ever cut short. */
function drawTitle(pen: Pen, look: Look, [name, suffix]: string[], [x, y]: Point, room: number) {
  const { unit, font, palette } = look;
  pen.font = `${TITLE_SIZE * unit}px ${font}`;
  const sizeFor = (text: string) => (TITLE_SIZE * room) / pen.measureText(text).width;
  const letters = [...name].slice(0, 80);
  let shown = name;
  // The end of a name often holds its index, so the middle goes.
  for (let kept = letters.length - 1; kept > 2 && sizeFor(shown) < SMALLEST_TITLE; kept--) {
    const tail = [...name].slice(-Math.floor(kept / 2));
    shown = [...letters.slice(0, Math.ceil(kept / 2)), '…', ...tail].join('');
  }
  const [size, suffixSize] = [sizeFor(shown), sizeFor(suffix)];
  write(pen, look, shown, [x, y], { size: Math.min(TITLE_SIZE, size), colour: palette.ink });
  if (suffix) write(pen, look, suffix, [x, y + 13 * unit], { size: Math.min(10, suffixSize) });
}

/** In each panel that has all of the brush's axes. */
function drawBrush(pen: Pen, { brush }: Sight, { palette, unit }: Look, panel: Panel): void {
  const { plot, across, up } = panel;
  if (!brush?.every(({ axis }) => axis === across.axis || axis === up?.axis)) return;
  const [xs, ys] = [across, up].map((side) => brush.find(({ axis }) => axis === side?.axis)?.range);
  const [left, right] = xs?.map((value) => pixelX(panel, value)) ?? [plot.x, plot.x + plot.width];
  const [bottom, top] = ys?.map((value) => pixelY(panel, value)) ?? [plot.y + plot.height, plot.y];
  stroke(pen, css(palette.ink, 0.8), unit, () => pen.rect(left, top, right - left, bottom - top));
  pen.fillStyle = css(palette.ink, 0.04);
  pen.fill();
}
