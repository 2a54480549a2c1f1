import type { Figure } from '../figure';
import { METHOD_DRAWINGS } from '../methods/method-drawings';
import { drawAxes, drawFloorAxes } from './axes';
import { drawCrowd } from './crowd';
import { drawField, drawMeanHistogram } from './field';
import { drawMarginals } from './histograms';
import type { Pen } from './pen';
import { drawContours, drawRings } from './target';

/** Draws every line and letter over the painted picture. Returns a note on the picked point. */
export function drawFigure(pen: Pen, figure: Figure): string | null {
  const { x, y, width, height } = figure.viewport.plot;
  pen.save();
  pen.beginPath();
  pen.rect(x, y, width, height);
  pen.clip();
  drawCrowd(pen, figure);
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
  const { options, run, moment } = figure;
  if (options.layers.contours) drawContours(pen, figure);
  const note = run && moment && METHOD_DRAWINGS[run.method].draw?.(pen, figure);
  drawRings(pen, figure);
  return note || null;
}
