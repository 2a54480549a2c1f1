import type { Snapshot } from '../../sampler/run-types';
import { meanOf } from '../../sampler/bins';
import type { Figure } from '../figure';
import { formatNumber } from '../format';
import type { Cloud } from '../moment';
import { css } from '../palette';
import { clamp } from '../viewport';
import { showsCrowd } from './crowd';
import { drawHistogram } from './histograms';
import { polyline, stroke, write, type Pen, type Point } from './pen';

const phaseColour = ({ palette }: Figure, mean: number) =>
  palette[mean > 0 ? 'phase-positive' : 'phase-negative'];

/** A field's line, with its pinned ends. */
function lineOf({ viewport }: Figure, values: ArrayLike<number>): Point[] {
  return Array.from({ length: values.length + 2 }, (_, site) => [
    viewport.pixelX(site),
    viewport.pixelY(values[site - 1] ?? 0),
  ]);
}

const traceOf = (figure: Figure, { positions, dimension }: Snapshot, index: number) =>
  lineOf(figure, positions.subarray(index * dimension, (index + 1) * dimension));

/** The traces that hovering picks from, and whose means are counted. */
export const frontCloud = (figure: Figure): Cloud | undefined => figure.clouds.at(-1);

/** Draws the traces over the exact bands, and describes the highlighted one. */
export function drawField(pen: Pen, figure: Figure): string | null {
  const { run, moment, palette, unit, options } = figure;
  const bands = (options.layers.contours && run?.truth?.field?.bands) || [];
  const outlines = bands.map(({ low, high }) => [
    ...lineOf(figure, low),
    ...lineOf(figure, high).reverse(),
  ]);
  pen.fillStyle = css(palette.truth, 0.07);
  for (const outline of outlines) {
    pen.beginPath();
    polyline(pen, outline);
    pen.fill();
  }
  // The waiting particles would bury the samples, so they show only while these fade in.
  const fading = moment?.drivers && moment.cloud.opacity < 1 ? moment.drivers : null;
  if (fading) drawTraces(pen, figure, { ...fading, opacity: 1 - moment!.cloud.opacity });
  for (const cloud of figure.clouds) if (cloud !== moment?.drivers) drawTraces(pen, figure, cloud);
  pen.setLineDash([5 * unit, 3 * unit]);
  stroke(pen, css(palette.truth), 1.3 * unit, () =>
    outlines.forEach((line) => polyline(pen, line)),
  );
  pen.setLineDash([]);

  const cloud = frontCloud(figure);
  const index = options.hoveredTrace ?? Infinity;
  if (!cloud || index >= cloud.count) return null;
  const [trace, mean] = [traceOf(figure, cloud, index), meanOf(cloud, index)];
  stroke(pen, css(palette.surface), 5 * unit, () => polyline(pen, trace));
  stroke(pen, css(phaseColour(figure, mean)), 2.2 * unit, () => polyline(pen, trace));
  const weight = cloud.logWeights
    ? ` It weighs ${formatNumber(Math.exp(cloud.logWeights[index]), 2)} × the mean.`
    : '';
  return `This field’s mean is ${formatNumber(mean, 2)}: the ${mean > 0 ? 'positive' : 'negative'} phase.${weight}`;
}

function drawTraces(pen: Pen, figure: Figure, cloud: Cloud): void {
  const { layers, hoveredMode } = figure.options;
  // The more traces there are, the fainter each is, so that their overlap shows their density.
  const usual =
    (showsCrowd(figure) && cloud.role !== 'imported' ? 0.4 : 1) *
    cloud.opacity *
    clamp(3 / Math.sqrt(cloud.count), 0.05, 0.8);
  for (let i = 0; i < cloud.count; i++) {
    const mean = meanOf(cloud, i);
    const weight = layers.weights && cloud.logWeights ? Math.exp(cloud.logWeights[i]) || 0 : 1;
    const isAside = hoveredMode !== null && hoveredMode !== Number(mean > 0);
    const opacity = Math.min(1, usual * clamp(weight, 0.15, 4) * (isAside ? 0.15 : 1));
    const colour = cloud.role === 'imported' ? figure.palette.imported : phaseColour(figure, mean);
    stroke(pen, css(colour, opacity), figure.unit, () => polyline(pen, traceOf(figure, cloud, i)));
  }
}

export function drawMeanHistogram(pen: Pen, figure: Figure): void {
  const { viewport, margins, unit } = figure;
  if (margins.right === 0) return;
  const cloud = frontCloud(figure);
  drawHistogram(pen, figure, {
    side: 'right',
    cloud,
    marginal: 0,
    valueOf: (index) => meanOf(cloud!, index),
    colourAt: (mean) => phaseColour(figure, mean),
    truth: figure.run?.truth?.field?.meanDensity,
  });
  const { x, y, width, height } = viewport.plot;
  const below: Point = [x + width + margins.right / 2 + 4 * unit, y + height + 27 * unit];
  write(pen, figure, 'field mean', below, { colour: figure.palette.ink, size: 12 });
}
