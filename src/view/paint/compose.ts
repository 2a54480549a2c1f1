import { showsCrowd } from '../draw/crowd';
import type { Figure } from '../figure';
import type { Cloud } from '../moment';
import { mixColours } from '../palette';
import { clamp, isInside, mix } from '../viewport';
import { SHADING_SIZE, type Dots, type Picture, type Shading } from './picture';
import { surfaceOf } from './surface';

/** Lifts a dot clear of the surface that it stands on. */
const DEPTH_LIFT = 0.012;

export function composePicture(figure: Figure, surfaceTolerance: number): Picture {
  const { kind, width, height, palette, options } = figure;
  return {
    width,
    height,
    background: palette.surface,
    shading: kind === 'plane' && options.layers.density ? shadingOf(figure) : null,
    surface: kind === 'landscape' ? surfaceOf(figure, surfaceTolerance) : null,
    dots: kind === 'field' ? [] : figure.clouds.flatMap((cloud) => dotsOf(figure, cloud)),
  };
}

/** Distance below the peak in a Gaussian's sds, which interpolates better than the density does. */
function shadingOf({ density, backdrop, viewport, palette }: Figure): Shading | null {
  if (!density || !backdrop) return null;
  const { box, plot } = viewport;
  const size = SHADING_SIZE;
  const values = new Float32Array(size ** 2);
  for (let row = 0, at = 0; row < size; row++) {
    const y = mix(box.top, box.bottom, (row + 0.5) / size);
    for (let column = 0; column < size; column++) {
      const fall = -density(mix(box.left, box.right, (column + 0.5) / size), y);
      values[at++] = Math.max(-1, 1 - Math.sqrt(2 * Math.max(0, fall)) / backdrop.reach);
    }
  }
  return { plot, values, colour: palette.density };
}

/** A dot's area is its weight. */
function dotsOf(figure: Figure, cloud: Cloud): Dots[] {
  const { palette, options, moment, viewport } = figure;
  const { plot } = viewport;
  const room = Math.sqrt((plot.width * plot.height) / Math.max(1, cloud.count));
  // Over an image of every point, the dots need only be there to pick.
  const isOverImage = cloud === moment?.cloud && showsCrowd(figure);
  const usual = isOverImage
    ? 1.1 * figure.unit
    : clamp(0.55 * Math.sqrt(room), 1.1, 3.2 * figure.unit);
  const resampling = cloud === moment?.cloud ? moment.resampling : null;
  const logWeights = options.layers.weights ? cloud.logWeights : undefined;
  const plain: Dots = {
    colour: palette[cloud.role],
    opacity: (isOverImage ? 0.45 : 0.7) * cloud.opacity,
    values: [],
  };
  const copyColour = mixColours(plain.colour, palette.good, resampling?.strength ?? 0);
  const copies: Dots = { ...plain, colour: copyColour, values: [] };
  for (let i = 0; i < cloud.count; i++) {
    const [x, y, depth] = figure.locate(cloud, i);
    if (!isInside(plot, x, y)) continue;
    const size = logWeights ? clamp(Math.exp(logWeights[i] / 2) || 0, 0.3, 4) : 1;
    const { values } = resampling?.copies[i] ? copies : plain;
    values.push(x, y, Math.max(0, depth - DEPTH_LIFT), usual * size);
  }
  return [plain, copies];
}
