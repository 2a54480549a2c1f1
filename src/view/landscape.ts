import { type Density } from './backdrop';
import { type Palette } from './palette';
import { type Projected, type Projection } from './viewport';

import type { Surface } from './paint/picture';
import { mixColours } from './palette';
import type { StageOptions } from './stage-options';
import { clamp, mix, type Viewport } from './viewport';

/** The highest peak, where the floor is 2 × 2. */
const PEAK = 0.6;
const FLOOR_DIAGONAL = 2.85;

const heightOf = (density: Density | null, x: number, y: number) =>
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

interface Ground {
  viewport: Viewport;
  density: Density | null;
  project: Projection;
  palette: Palette;
}

/** A lit mesh of the annealed density. */
export function surfaceOf({ viewport, density, project, palette }: Ground, size: number): Surface {
  const { box } = viewport;
  const places = new Float32Array(3 * size * size);
  const colours = new Float32Array(3 * size * size);
  const heights = new Float32Array(size * size);
  for (let at = 0; at < heights.length; at++) {
    const x = mix(box.left, box.right, (at % size) / (size - 1));
    const y = mix(box.bottom, box.top, Math.floor(at / size) / (size - 1));
    places.set(project(x, y), 3 * at);
    heights[at] = heightOf(density, x, y);
  }
  const low = mixColours(palette.surface, palette.density, 0.12);
  const high = mixColours(palette.surface, palette.density, 0.85);
  heights.forEach((height, at) => {
    const column = at % size;
    const rise = heights[column < size - 1 ? at + 1 : at] - heights[column > 0 ? at - 1 : at];
    const slope = (rise * size) / 4;
    const light = 1 + (0.16 * slope) / Math.hypot(1, slope);
    const share = Math.sqrt(height / PEAK);
    for (let k = 0; k < 3; k++)
      colours[3 * at + k] = clamp(light * mix(low[k], high[k], share), 0, 255);
  });
  return { size, places, colours };
}
