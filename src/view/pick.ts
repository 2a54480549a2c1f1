import { frontCloud } from './draw/field';
import { placedModes, ringOf } from './draw/target';
import type { Figure } from './figure';
import type { Selection } from './stage-options';
import { clamp, isInside } from './viewport';

const REACH = 16;

/** The index with the least distance, if that is under `limit`. */
function nearest(count: number, distanceOf: (index: number) => number, limit: number) {
  let best: number | null = null;
  for (let index = 0; index < count; index++) {
    const distance = distanceOf(index);
    if (distance < limit) [best, limit] = [index, distance];
  }
  return best;
}

export function selectionOf({ moment }: Figure, index: number | null): Selection | null {
  if (!moment || index === null || ['chain', 'survey'].includes(moment.frame.phase)) return null;
  return moment.cloud.role === 'particles'
    ? { kind: 'particle', index, frame: moment.numberedAs }
    : { kind: 'sample', index };
}

export function pickPoint(figure: Figure, x: number, y: number): Selection | null {
  const cloud = figure.moment?.cloud;
  if (!cloud || figure.kind !== 'plane') return null;
  const distanceOf = (index: number) => {
    const [across, down] = figure.locate(cloud, index);
    return Math.hypot(across - x, down - y);
  };
  return selectionOf(figure, nearest(cloud.count, distanceOf, REACH * figure.unit));
}

export function pickMode(figure: Figure, x: number, y: number): number | null {
  const modes = placedModes(figure);
  if (modes.length < 2 || !isInside(figure.viewport.plot, x, y)) return null;
  const radiiAway = (index: number) => {
    const { at, radius } = ringOf(figure, modes[index]);
    return Math.hypot(at[0] - x, at[1] - y) / radius;
  };
  return nearest(modes.length, radiiAway, 1);
}

export function pickTrace(figure: Figure, x: number, y: number): number | null {
  const { viewport, dimension } = figure;
  const cloud = frontCloud(figure);
  if (!cloud || !isInside(viewport.plot, x, y)) return null;
  const site = clamp(Math.round(viewport.dataX(x)) - 1, 0, dimension - 1);
  const distanceOf = (index: number) =>
    Math.abs(viewport.pixelY(cloud.positions[index * dimension + site]) - y);
  return nearest(cloud.count, distanceOf, REACH * figure.unit);
}
