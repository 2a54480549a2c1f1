import { median } from 'd3-array';
import { arrow, stroke, type Pen, type Point } from '../draw/pen';
import type { Figure } from '../figure';
import { css } from '../palette';
import { pullField } from '../pull';

const SPACING = 42;
const PARTICLES_FOR_ARROWS = 800;
const ARROWS_ON_SAMPLES = 120;

/** A direction in pixels, of any length, at a place. */
type Arrow = [at: Point, across: number, down: number];

/** The Langevin drift while annealing, and the velocity while flowing. Long arrows are shortened. */
export function drawArrows(pen: Pen, figure: Figure): void {
  const { moment, palette, unit } = figure;
  const arrows = moment?.frame.phase === 'anneal' ? driftArrows(figure) : velocityArrows(figure);
  const typical = median(arrows, ([, across, down]) => Math.hypot(across, down)) || 1;
  stroke(pen, css(palette.ink, 0.55), unit, () => {
    for (const [[x, y], across, down] of arrows) {
      const scale = (0.9 * SPACING * unit) / (Math.hypot(across, down) + typical);
      arrow(pen, [x, y], [x + scale * across, y + scale * down], 5 * unit);
    }
  });
}

function overGrid(figure: Figure, vectorAt: (x: number, y: number) => ArrayLike<number>): Arrow[] {
  const { plot, dataX, dataY, pixelsPerUnit, pixelsPerUnitUp } = figure.viewport;
  const spacing = SPACING * figure.unit;
  const arrows: Arrow[] = [];
  for (let y = plot.y + spacing / 2; y < plot.y + plot.height; y += spacing) {
    for (let x = plot.x + spacing / 2; x < plot.x + plot.width; x += spacing) {
      const vector = vectorAt(dataX(x), dataY(y));
      // Where the density is zero there is no gradient.
      if (Math.hypot(vector[0], vector[1]) < 1e15)
        arrows.push([[x, y], vector[0], (-vector[1] * pixelsPerUnitUp) / pixelsPerUnit]);
    }
  }
  return arrows;
}

function driftArrows(figure: Figure): Arrow[] {
  const { density, viewport, dimension } = figure;
  if (!density) return [];
  const [h, k] = [2 / viewport.pixelsPerUnit, 2 / viewport.pixelsPerUnitUp];
  return overGrid(figure, (x, y) => [
    density(x + h, y) - density(x - h, y),
    dimension > 1 ? ((density(x, y + k) - density(x, y - k)) * h) / k : 0,
  ]);
}

function velocityArrows(figure: Figure): Arrow[] {
  const { run, moment, dimension, axes, locate } = figure;
  if (!run || moment?.frame.phase !== 'flow') return [];
  const field = dimension <= 2 && pullField(run, moment, PARTICLES_FOR_ARROWS);
  if (field) {
    return overGrid(figure, (x, y) => {
      const { velocity } = field(axes[0] === 0 ? [x, y] : [y, x]);
      return axes.map((axis) => velocity[axis] ?? 0);
    });
  }
  // No field can be drawn in the plane, so some samples show their own next move.
  const [before, after] = [moment.frame.points!, run.frames[moment.to].points!];
  return Array.from({ length: Math.min(ARROWS_ON_SAMPLES, before.count) }, (_, i): Arrow => {
    const [from, to] = [locate(before, i), locate(after, i)];
    return [locate(moment.cloud, i), to[0] - from[0], to[1] - from[1]];
  });
}
