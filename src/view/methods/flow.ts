import { drawTrails } from '../draw/motion';
import type { Pen } from '../draw/pen';
import type { Figure } from '../figure';
import { drawArrows } from './arrows';
import { drawSelection } from './inspect';

/** What the methods that end in a flow all draw. Returns a note on the picked point. */
export function drawMotion(pen: Pen, figure: Figure): string | null {
  if (figure.kind !== 'plane' || figure.moment?.frame.phase === 'survey') return null;
  const { layers } = figure.options;
  if (layers.trails) drawTrails(pen, figure);
  if (layers.arrows) drawArrows(pen, figure);
  return drawSelection(pen, figure);
}
