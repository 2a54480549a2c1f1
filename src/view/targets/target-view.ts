import type { Scene, TargetSpec } from '../../scene/schema';
import { createTarget } from '../../targets/create-target';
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
  // Its density is of other coordinates than those on show.
  if (target.transform) return null;
  const point = new Float64Array(spec.dimension);
  const density: Density = (x, y) => {
    point[axes[0]] = x;
    if (spec.dimension > 1) point[axes[1]] = y;
    return target.logDensity(point);
  };
  return { density, anneals: true };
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
