import type { Curve } from '../../targets/exact/exact';
import { binCurve, binValues, type Bins } from '../curves';
import type { Figure } from '../figure';
import type { Cloud } from '../moment';
import { css, type Colour } from '../palette';
import { clamp, mix } from '../viewport';
import { polyline, stroke, type Pen, type Point } from './pen';

interface Histogram {
  side: 'top' | 'right';
  cloud: Cloud | undefined;
  valueOf(index: number): number;
  colourAt(value: number): Colour;
  truth: Curve | null | undefined;
}

const GAP = 4;
const LINE_POINTS_A_BIN = 5;

/** The points' histogram as bars, and the exact density on the same scale as a line. */
export function drawHistogram(pen: Pen, figure: Figure, histogram: Histogram): void {
  const { side, cloud, valueOf, colourAt, truth } = histogram;
  const { plot, box, pixelX, pixelY } = figure.viewport;
  const depth = figure.margins[side] - GAP;
  if (depth <= 0) return;
  const isTop = side === 'top';
  const binPixels = clamp(170 / Math.sqrt(cloud?.count || 1e4), 3, 8);
  const bins: Bins = {
    low: isTop ? box.left : box.bottom,
    high: isTop ? box.right : box.top,
    count: Math.ceil((isTop ? plot.width : plot.height) / binPixels),
  };
  const shares = cloud ? binValues(cloud, valueOf, bins) : new Float64Array(0);
  const finer = { ...bins, count: bins.count * LINE_POINTS_A_BIN };
  const exact = truth ? binCurve(truth, finer).map((mass) => mass * LINE_POINTS_A_BIN) : [];
  const tallest = Math.max(1e-9, ...shares, ...exact.map((mass) => 1.05 * mass));
  const valueAt = (edge: number) => mix(bins.low, bins.high, edge / bins.count);
  const place = (edge: number, share: number): Point => {
    const rise = GAP + (depth * share) / tallest;
    return isTop
      ? [pixelX(valueAt(edge)), plot.y - rise]
      : [plot.x + plot.width + rise, pixelY(valueAt(edge))];
  };
  shares.forEach((share, bin) => {
    const [[x, y], [farX, farY]] = [place(bin, 0), place(bin + 1, share)];
    pen.fillStyle = css(colourAt(valueAt(bin + 0.5)), 0.55);
    pen.fillRect(x, y, farX - x, farY - y);
  });
  const line = Array.from(exact, (mass, at) => place((at + 0.5) / LINE_POINTS_A_BIN, mass));
  stroke(pen, css(figure.palette.truth, 0.9), figure.unit, () => polyline(pen, line));
}

export function drawMarginals(pen: Pen, figure: Figure): void {
  const { clouds, axes, dimension, palette, backdrop } = figure;
  const cloud = clouds.at(-1);
  (['top', 'right'] as const).forEach((side, k) =>
    drawHistogram(pen, figure, {
      side,
      cloud,
      valueOf: (index) => cloud!.positions[index * dimension + axes[k]],
      colourAt: () => palette[cloud!.role],
      truth: backdrop?.marginals[k],
    }),
  );
}
