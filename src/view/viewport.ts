/** A rectangle of the data plane. */
export interface Box {
  left: number;
  right: number;
  bottom: number;
  top: number;
}

/** A rectangle of the canvas, in CSS pixels. */
export interface Rect {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** Pixels across and down, and a depth from 0 (near) to 1. */
export type Projected = [x: number, y: number, depth: number];
export type Projection = (x: number, y: number) => Projected;

/** The map between data and pixels on the stage. */
export interface Viewport {
  /** Where the data is drawn: the canvas less its axes and marginals. */
  plot: Rect;
  box: Box;
  pixelsPerUnit: number;
  /** The same as across, unless the axes are stretched. */
  pixelsPerUnitUp: number;
  pixelX(x: number): number;
  pixelY(y: number): number;
  dataX(pixel: number): number;
  dataY(pixel: number): number;
}

/** Stretches `box` over `plot`. */
export function viewportOf(box: Box, plot: Rect): Viewport {
  const across = plot.width / (box.right - box.left);
  const up = plot.height / (box.top - box.bottom);
  return {
    plot,
    box,
    pixelsPerUnit: across,
    pixelsPerUnitUp: up,
    pixelX: (x) => plot.x + (x - box.left) * across,
    pixelY: (y) => plot.y + (box.top - y) * up,
    dataX: (pixel) => box.left + (pixel - plot.x) / across,
    dataY: (pixel) => box.top - (pixel - plot.y) / up,
  };
}

export function boxAround(x: number, y: number, halfWidth: number, halfHeight = halfWidth): Box {
  return { left: x - halfWidth, right: x + halfWidth, bottom: y - halfHeight, top: y + halfHeight };
}

/** The smallest box that holds `box`, has the plot's shape, and so keeps circles round. */
export function fitted({ left, right, bottom, top }: Box, { width, height }: Rect): Box {
  const half = Math.max((right - left) / width, (top - bottom) / height) / 2;
  return boxAround((left + right) / 2, (bottom + top) / 2, half * width, half * height);
}

export function padded({ left, right, bottom, top }: Box, share: number): Box {
  const [across, up] = [share * (right - left), share * (top - bottom)];
  return { left: left - across, right: right + across, bottom: bottom - up, top: top + up };
}

export function union(a: Box, b: Box): Box {
  return {
    left: Math.min(a.left, b.left),
    right: Math.max(a.right, b.right),
    bottom: Math.min(a.bottom, b.bottom),
    top: Math.max(a.top, b.top),
  };
}

export const mix = (from: number, to: number, share: number) => from + (to - from) * share;

export const clamp = (value: number, low: number, high: number) =>
  Math.max(low, Math.min(high, value));

export function mixBoxes(a: Box, b: Box, share: number): Box {
  return {
    left: mix(a.left, b.left, share),
    right: mix(a.right, b.right, share),
    bottom: mix(a.bottom, b.bottom, share),
    top: mix(a.top, b.top, share),
  };
}

/** A one-dimensional target's points are spread from 0 to 1 over a strip of this height. */
export const STRIP = { bottom: -0.04, top: 1.04 };

export const isInside = ({ x, y, width, height }: Rect, pixelX: number, pixelY: number) =>
  pixelX >= x && pixelX <= x + width && pixelY >= y && pixelY <= y + height;

/** `box` scaled by `factor` about a point that stays where it is. */
export function zoomed(box: Box, factor: number, x: number, y: number): Box {
  return mixBoxes(boxAround(x, y, 0), box, factor);
}

export function shifted({ left, right, bottom, top }: Box, across: number, up: number): Box {
  return { left: left + across, right: right + across, bottom: bottom + up, top: top + up };
}
