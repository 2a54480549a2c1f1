import type { Figure } from '../figure';
import { css, type Colour } from '../palette';
import type { Projected } from '../viewport';

export type Pen = CanvasRenderingContext2D;
export type Point = readonly [x: number, y: number] | Projected;

/** Begins a path, lets `trace` add to it, and strokes it. */
export function stroke(pen: Pen, colour: string, width: number, trace: () => void): void {
  pen.strokeStyle = colour;
  pen.lineWidth = width;
  pen.beginPath();
  trace();
  pen.stroke();
}

/** Adds a line to the path, broken where a point is not finite. */
export function polyline(pen: Pen, points: Iterable<Point>): void {
  let isDown = false;
  for (const [x, y] of points) {
    const isFinite = Math.abs(x + y) < 1e7;
    if (isFinite && isDown) pen.lineTo(x, y);
    else if (isFinite) pen.moveTo(x, y);
    isDown = isFinite;
  }
}

export function circle(pen: Pen, [x, y]: Point, radius: number): void {
  pen.moveTo(x + radius, y);
  pen.arc(x, y, radius, 0, 2 * Math.PI);
}

export function cross(pen: Pen, [x, y]: Point, half: number): void {
  for (const lean of [half, -half]) {
    pen.moveTo(x - half, y - lean);
    pen.lineTo(x + half, y + lean);
  }
}

export function arrow(pen: Pen, from: Point, to: Point, head: number): void {
  const angle = Math.atan2(to[1] - from[1], to[0] - from[0]);
  const length = Math.min(head, 0.6 * Math.hypot(to[0] - from[0], to[1] - from[1]));
  const barb = (turn: number): Point => [
    to[0] - length * Math.cos(angle + turn),
    to[1] - length * Math.sin(angle + turn),
  ];
  polyline(pen, [from, to]);
  polyline(pen, [barb(0.5), to, barb(-0.5)]);
}

interface TextStyle {
  colour?: Colour;
  align?: CanvasTextAlign;
  size?: number;
  /** Clears a little space round the letters. */
  halo?: boolean;
}

export function write(
  pen: Pen,
  { palette, font, unit }: Pick<Figure, 'palette' | 'font' | 'unit'>,
  text: string,
  [x, y]: Point,
  { colour = palette.muted, align = 'center', size = 11, halo }: TextStyle = {},
): void {
  pen.font = `${size * unit}px ${font}`;
  pen.textAlign = align;
  pen.textBaseline = 'middle';
  if (halo) {
    pen.strokeStyle = css(palette.surface, 0.85);
    pen.lineWidth = 3 * unit;
    pen.lineJoin = 'round';
    pen.strokeText(text, x, y);
  }
  pen.fillStyle = css(colour);
  pen.fillText(text, x, y);
}
