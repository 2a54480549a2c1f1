import { range } from 'd3-array';
import type { Scene, TargetSpec } from '../../scene/schema';
import { createTarget } from '../../targets/create-target';
import type { Target, Transform } from '../../targets/target';
import type { Backdrop, Density } from '../backdrop';
import { framedPicture, type Picture } from '../thumbnail';
import { boxAround } from '../viewport';

export interface PlaneDensity {
  density: Density;
  /** True if a power of it is the same view of the annealed density. */
  anneals: boolean;
}

/** How a kind of target is drawn without a run. Workers call these, never the page itself. */
export interface TargetView<Spec> {
  /** The density of two coordinates, or null where that is not known. */
  plane(spec: Spec, axes: Backdrop['axes']): PlaneDensity | null;
  thumbnail(spec: Spec, reference: Scene['reference']): Picture;
  /** False if its exact modes are classes, which have no place on the stage. */
  placesModes: boolean;
  /** True if all its coordinates have one unit, so that the axes must keep one scale. */
  hasOneUnit: boolean;
}

/** The density with every coordinate but the two on show held at zero. */
export function sliceOf(spec: TargetSpec, axes: Backdrop['axes']): PlaneDensity | null {
  const target = createTarget(spec);
  if (target.transform) return onUserScale(target, target.transform, axes);
  const point = new Float64Array(spec.dimension);
  const density: Density = (x, y) => {
    point[axes[0]] = x;
    if (spec.dimension > 1) point[axes[1]] = y;
    return target.logDensity(point);
  };
  return { density, anneals: true };
}

/** A bounded target's density in the coordinates that its user wrote, if they are one or two. */
function onUserScale(
  target: Target,
  transform: Transform,
  axes: Backdrop['axes'],
): PlaneDensity | null {
  const { dimension } = target;
  if (dimension > 2 || transform.dimension !== dimension) return null;
  const [point, free, moved, image] = range(4).map(() => new Float64Array(dimension));
  const slopes = (k: number) => {
    moved.set(free);
    const step = 1e-6 * Math.max(1, Math.abs(free[k]));
    moved[k] += step;
    transform.constrain(moved, image);
    return image.map((value, row) => (value - point[row]) / step);
  };
  const density: Density = (x, y) => {
    point[axes[0]] = x;
    if (dimension > 1) point[axes[1]] = y;
    transform.unconstrain(point, free);
    if (!free.every(Number.isFinite)) return -Infinity;
    const [[a, b], [c, d]] = [slopes(0), dimension > 1 ? slopes(1) : [0, 1]];
    const stretch = Math.abs(dimension > 1 ? a * d - b * c : a);
    return stretch > 0 ? target.logDensity(free) - Math.log(stretch) : -Infinity;
  };
  return { density, anneals: false };
}

/** What can be drawn of any density. */
export const ANY_TARGET: TargetView<TargetSpec> = {
  plane: (spec, axes) => (spec.dimension > 2 ? null : sliceOf(spec, axes)),
  thumbnail(spec, { centre: [x = 0, y = 0], scale }) {
    return framedPicture(createTarget(spec), boxAround(x, y, 2 * scale));
  },
  placesModes: true,
  hasOneUnit: false,
};
