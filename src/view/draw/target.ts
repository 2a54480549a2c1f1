import type { Coverage } from '../../metrics/score-types';
import type { Mode } from '../../targets/exact/exact';
import type { Figure } from '../figure';
import { isHidden } from '../landscape';
import { css } from '../palette';
import { circle, polyline, stroke, write, type Pen, type Point } from './pen';

const SMALLEST_RING = 10;
const MOST_LABELS = 8;
/** In a narrower plot the labels would cover one another. */
const NARROWEST_LABELLED = 240;

/** On the landscape they lie on the ground, and break where a peak stands in front. */
export function drawContours(pen: Pen, figure: Figure): void {
  const { backdrop, palette, unit, kind, viewport, options, density } = figure;
  const project = (x: number, y: number): Point =>
    kind === 'landscape' && isHidden(viewport.box, options.orbit, density, x, y)
      ? [NaN, NaN]
      : figure.project(x, y);
  stroke(pen, css(palette.truth, 0.45), 0.8 * unit, () => {
    for (const line of backdrop?.contours ?? []) {
      const vertex = (_: unknown, i: number) => project(line[2 * i], line[2 * i + 1]);
      polyline(pen, Array.from({ length: line.length / 2 }, vertex));
    }
  });
}

export const placedModes = ({ run }: Figure): Mode[] =>
  run?.truth?.placesModes ? run.truth.modes : [];

/** The verdict on imported points, or on the run's samples once they have arrived. */
export function coverageShown(figure: Figure): Coverage | null {
  const { imported, run, cursor, options, kind } = figure;
  if (!options.layers.rings || kind === 'field' || placedModes(figure).length === 0) return null;
  if (imported) return imported.coverage;
  return run?.score && cursor >= run.frames.length - 1 ? run.score.coverage : null;
}

export function ringOf(
  figure: Figure,
  { centre, width, widths }: Mode,
): { at: Point; radius: number } {
  const { axes, dimension, viewport, unit, kind } = figure;
  const radius =
    kind === 'plane'
      ? Math.min(
          (widths?.[axes[0]] ?? width) * viewport.pixelsPerUnit,
          dimension > 1 ? (widths?.[axes[1]] ?? width) * viewport.pixelsPerUnitUp : Infinity,
        ) +
        4 * unit
      : 0;
  return {
    at: figure.project(centre[axes[0]], dimension > 1 ? centre[axes[1]] : 0.5),
    radius: Math.max(SMALLEST_RING * unit, radius),
  };
}

/** A solid ring for a missed mode, a dashed one for a light one, and ink for the hovered one. */
export function drawRings(pen: Pen, figure: Figure): void {
  const { palette, unit, options, viewport } = figure;
  const judged = coverageShown(figure)?.modes ?? [];
  const flagged = judged.filter(({ status }) => status === 'missed' || status === 'underweight');
  for (const mode of flagged) {
    const { at, radius } = ringOf(figure, mode);
    const isMissed = mode.status === 'missed';
    const colour = isMissed ? palette.bad : palette.warning;
    pen.setLineDash(isMissed ? [] : [4 * unit, 3 * unit]);
    stroke(pen, css(colour), 2 * unit, () => circle(pen, at, radius));
    pen.setLineDash([]);
    if (flagged.length > MOST_LABELS || viewport.plot.width < NARROWEST_LABELLED * unit) continue;
    const below: Point = [at[0], at[1] + radius + 9 * unit];
    write(pen, figure, isMissed ? 'missed' : 'too few', below, { colour, halo: true });
  }
  const hovered = placedModes(figure)[options.hoveredMode ?? -1];
  if (!hovered) return;
  const { at, radius } = ringOf(figure, hovered);
  stroke(pen, css(palette.ink), 2 * unit, () => circle(pen, at, radius + 3 * unit));
  const above: Point = [at[0], at[1] - radius - 12 * unit];
  write(pen, figure, hovered.label, above, { colour: palette.ink, size: 12, halo: true });
}
