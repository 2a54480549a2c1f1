import type { Curve } from '../../targets/exact/exact';
import { binCurve, binValues, type Bins } from '../curves';
import type { Figure } from '../figure';
import type { Cloud } from '../moment';
import { css, type Colour } from '../palette';
import { clamp, mix } from '../viewport';
import { censusesAt } from './crowd';
import { polyline, stroke, type Pen, type Point } from './pen';

interface Histogram {
  side: 'top' | 'right';
  cloud: Cloud | undefined;
  /** Which marginal of a census holds the same values, for every point. */
  marginal: number;
  valueOf(index: number): number;
  colourAt(value: number): Colour;
  truth: Curve | null | undefined;
}

const GAP = 4;
/** A census serves until its cells are this many bars wide. */
const COARSEST = 4;
const LINE_POINTS_A_BIN = 5;

/** The points' histogram as bars, and the exact density on the same scale as a line. */
export function drawHistogram(pen: Pen, figure: Figure, histogram: Histogram): void {
  const { side, cloud, colourAt, truth } = histogram;
  const { plot, box, pixelX, pixelY } = figure.viewport;
  const depth = figure.margins[side] - GAP;
  if (depth <= 0) return;
  const isTop = side === 'top';
  const binPixels =
    censusesAt(figure).length > 0 ? 3 : clamp(170 / Math.sqrt(cloud?.count || 1e4), 3, 8);
  const bins: Bins = {
    low: isTop ? box.left : box.bottom,
    high: isTop ? box.right : box.top,
    count: Math.ceil((isTop ? plot.width : plot.height) / binPixels),
  };
  const shares = sharesOf(figure, histogram, bins);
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

/** From every point where the frame has a census that is fine enough, else from those drawn. */
function sharesOf(
  figure: Figure,
  { cloud, marginal, valueOf }: Histogram,
  bins: Bins,
): Float64Array {
  if (!cloud) return new Float64Array(0);
  const parts = (cloud === figure.moment?.cloud ? censusesAt(figure) : []).map(
    ({ census, share }) => ({ curve: census.marginals[marginal], share }),
  );
  const width = (bins.high - bins.low) / bins.count;
  const isFine = parts.every(
    ({ curve }) => (curve.high - curve.low) / curve.density.length < COARSEST * width,
  );
  if (parts.length === 0 || !isFine) return binValues(cloud, valueOf, bins);
  const shares = new Float64Array(bins.count);
  for (const { curve, share } of parts)
    binCurve(curve, bins).forEach((mass, bin) => (shares[bin] += share * mass));
  return shares;
}

export function drawMarginals(pen: Pen, figure: Figure): void {
  const { clouds, axes, dimension, palette, backdrop } = figure;
  const cloud = clouds.at(-1);
  (['top', 'right'] as const).forEach((side, k) =>
    drawHistogram(pen, figure, {
      side,
      cloud,
      marginal: axes[k],
      valueOf: (index) => cloud!.positions[index * dimension + axes[k]],
      colourAt: () => palette[cloud!.role],
      truth: backdrop?.marginals[k],
    }),
  );
}
