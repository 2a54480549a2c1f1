import { circle, polyline, stroke, type Pen } from '../draw/pen';
import type { Figure } from '../figure';
import { css } from '../palette';
import type { MethodDrawing } from './method-drawing';
export const hmc: MethodDrawing = {
  points: ({ run }) => ({ name: 'draws', total: run!.scene.samples }),
  draw: drawTrajectory,
};

/** The latest leapfrog path, drawn out as the cursor passes. */
function drawTrajectory(pen: Pen, { moment, palette, locate, unit }: Figure): void {
  if (moment?.frame.phase !== 'chain') return;
  const { trajectory } = moment.frame;
  const length = moment.share > 0 ? Math.ceil(moment.share * trajectory.count) : trajectory.count;
  const path = Array.from({ length }, (_, i) => locate(trajectory, i));
  stroke(pen, css(palette.ink, 0.9), 1.3 * unit, () => {
    polyline(pen, path);
    circle(pen, path[length - 1], 3.5 * unit);
  });
}
