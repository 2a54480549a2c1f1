import type { Density } from './backdrop';
import type { Box, Projected, Projection } from './viewport';

import type { StageOptions } from './stage-options';
import type { Viewport } from './viewport';

/** The highest peak, where the floor is 2 × 2. */
export const PEAK = 0.6;
const SIGHT_STEPS = 80;
const FLOOR_DIAGONAL = 2.85;

export const heightOf = (density: Density | null, x: number, y: number) =>
  density ? PEAK * Math.exp(Math.min(0, density(x, y))) : 0;

/** Sets a point on the density's surface, and views that from the orbit, without perspective. */
export function landscapeProjection(
  { box, plot }: Viewport,
  { turn, tilt }: StageOptions['orbit'],
  density: Density | null,
): Projection {
  const [cosTurn, sinTurn] = [Math.cos(turn), Math.sin(turn)];
  const [cosTilt, sinTilt] = [Math.cos(tilt), Math.sin(tilt)];
  const tallness = FLOOR_DIAGONAL * sinTilt + PEAK * cosTilt;
  const size = 0.99 * Math.min(plot.width / FLOOR_DIAGONAL, plot.height / tallness);
  const centreX = plot.x + plot.width / 2;
  const centreY = plot.y + plot.height / 2 + (size * PEAK * cosTilt) / 4;
  return (x, y): Projected => {
    const u = (2 * (x - box.left)) / (box.right - box.left) - 1;
    const v = (2 * (y - box.bottom)) / (box.top - box.bottom) - 1;
    if (Math.abs(u) > 1.0001 || Math.abs(v) > 1.0001) return [NaN, NaN, 0];
    const height = heightOf(density, x, y);
    const away = u * sinTurn + v * cosTurn;
    return [
      centreX + size * (u * cosTurn - v * sinTurn),
      centreY - size * (away * sinTilt + height * cosTilt),
      0.5 + (away * cosTilt - height * sinTilt) / 4,
    ];
  };
}

/** Whether the surface stands between the viewer and its own point at x, y. */
export function isHidden(
  { left, right, bottom, top }: Box,
  { turn, tilt }: StageOptions['orbit'],
  density: Density | null,
  x: number,
  y: number,
): boolean {
  // The line of sight, as it rises by the height of the highest peak.
  const run = PEAK / Math.tan(tilt) / 2;
  const [across, up] = [
    -run * Math.sin(turn) * (right - left),
    -run * Math.cos(turn) * (top - bottom),
  ];
  const start = heightOf(density, x, y);
  for (let step = 1; step <= SIGHT_STEPS; step++) {
    const share = step / SIGHT_STEPS;
    const [farX, farY] = [x + share * across, y + share * up];
    if (farX < left || farX > right || farY < bottom || farY > top) return false;
    if (heightOf(density, farX, farY) > start + share * PEAK) return true;
  }
  return false;
}
