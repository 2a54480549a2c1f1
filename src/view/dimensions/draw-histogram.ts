import { polyline, stroke, type Pen, type Point } from '../draw/pen';
import { css } from '../palette';
import { clamp } from '../viewport';
import type { Range } from './axis';
import { markOf } from './marks';
import type { Panel } from './panels';
import { along, type Look, type Sight } from './sight';

const BINS = 28;
/** The truth may be far narrower than the points. It is cut off before it flattens them further. */
const MOST_HEADROOM = 3;

/** The weight in each bin. Points beyond the range are in none. */
export function histogram(
  values: Float64Array,
  weights: Float64Array,
  [low, high]: Range,
  rows: Iterable<number> = weights.keys(),
): Float64Array {
  const bins = new Float64Array(BINS);
  for (const i of rows) {
    const bin = Math.floor((BINS * (values[i] - low)) / (high - low));
    if (bin >= 0 && bin < BINS) bins[bin] += weights[i];
  }
  return bins;
}

/** The first layer stacked by mode, under outlines of the second and of the truth. */
export function drawHistogram(pen: Pen, sight: Sight, { palette, unit }: Look, panel: Panel): void {
  const { guide, layers, truth } = sight;
  const { plot, across } = panel;
  const binned = ({ sample }: Pick<(typeof layers)[0], 'sample'>, rows?: number[]) =>
    histogram(along(sample, across.axis, guide).values, sample.weights, across.range, rows);
  const wholes = layers.map((layer) => binned(layer));
  const truthBins = truth && guide ? binned(guide) : null;
  const own = Math.max(0, ...wholes.flatMap((bins) => [...bins]));
  const top = 1.06 * clamp(Math.max(0, ...(truthBins ?? [])), own, MOST_HEADROOM * own || 1) || 1;
  const steps = (bins: Float64Array): Point[] =>
    [...bins].flatMap((weight, bin) =>
      [bin, bin + 1].map((edge): Point => [
        plot.x + (plot.width * edge) / BINS,
        plot.y + plot.height * (1 - Math.min(1, weight / top)),
      ]),
    );
  function fillBetween(lower: Float64Array, upper: Float64Array, ink: string) {
    pen.fillStyle = ink;
    pen.beginPath();
    polyline(pen, [...steps(upper), ...steps(lower).reverse()]);
    pen.fill();
  }

  if (layers.length > 0) {
    const { sample, labels, chosen } = layers[0];
    const byMode = new Map<number, number[]>();
    for (let i = 0; i < sample.count; i++) {
      const label = labels?.[i] ?? 0;
      if ((!chosen || chosen[i]) && !byMode.get(label)?.push(i)) byMode.set(label, [i]);
    }
    let floor: Float64Array = new Float64Array(BINS);
    // Points in no mode go on top.
    for (const [label, rows] of [...byMode].sort(([a], [b]) => (a >>> 0) - (b >>> 0))) {
      const lower = floor;
      floor = binned(layers[0], rows).map((weight, bin) => weight + lower[bin]);
      const { colour } = markOf(sight, palette, 0, labels ? label : undefined);
      fillBetween(lower, floor, css(colour, label < 0 ? 0.45 : 0.85));
    }
    if (chosen) fillBetween(floor, wholes[0], css(palette.muted, 0.18));
  }
  if (truthBins) stroke(pen, css(palette.truth, 0.9), unit, () => polyline(pen, steps(truthBins)));
  if (layers.length > 1) {
    const { role, chosen } = layers[1];
    const bins = binned(
      layers[1],
      chosen ? [...chosen.keys()].filter((i) => chosen[i]) : undefined,
    );
    stroke(pen, css(palette[role]), 1.75 * unit, () => polyline(pen, steps(bins)));
  }
}
