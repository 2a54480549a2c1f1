import type { Figure } from '../figure';
import { drawArrows } from './arrows';
import { drawAxes, drawFloorAxes } from './axes';
import { drawField, drawMeanHistogram } from './field';
import { drawMarginals } from './histograms';
import { drawSelection } from './inspect';
import { drawDropped, drawTrails, drawTrajectory } from './motion';
import type { Pen } from './pen';
import { drawContours, drawRings } from './target';

/** Draws every line and letter over the painted picture. Returns a note on the picked point. */
export function drawFigure(pen: Pen, figure: Figure): string | null {
  const { x, y, width, height } = figure.viewport.plot;
  pen.save();
  pen.beginPath();
  pen.rect(x, y, width, height);
  pen.clip();
  const note = figure.kind === 'field' ? drawField(pen, figure) : drawOverDots(pen, figure);
  pen.restore();
  if (figure.kind === 'landscape') drawFloorAxes(pen, figure);
  else {
    drawAxes(pen, figure);
    (figure.kind === 'field' ? drawMeanHistogram : drawMarginals)(pen, figure);
  }
  return note;
}

function drawOverDots(pen: Pen, figure: Figure): string | null {
  const { layers } = figure.options;
  const isFlat = figure.kind === 'plane';
  if (layers.contours) drawContours(pen, figure);
  if (isFlat && layers.trails) drawTrails(pen, figure);
  if (isFlat && layers.arrows) drawArrows(pen, figure);
  drawDropped(pen, figure);
  drawTrajectory(pen, figure);
  drawRings(pen, figure);
  return isFlat ? drawSelection(pen, figure) : null;
}
