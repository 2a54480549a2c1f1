import type { TargetSpec } from '../scene/schema';
import { describeTarget } from '../targets/create-target';

/** x and y in the plane, otherwise x₁, x₂ and so on. */
export function coordinateName(coordinate: number, dimension: number): string {
  if (dimension <= 2) return 'xy'[coordinate];
  return `x${String(coordinate + 1).replace(/\d/g, (digit) => '₀₁₂₃₄₅₆₇₈₉'[Number(digit)])}`;
}

/** The coordinates of frames, results and files. They may outnumber those that the sampler moves. */
export const shownDimension = (spec: TargetSpec) =>
  describeTarget(spec).names?.length ?? spec.dimension;

export const coordinateNames = (spec: TargetSpec): string[] =>
  describeTarget(spec).names ??
  Array.from({ length: spec.dimension }, (_, k) => coordinateName(k, spec.dimension));

/** True if each point is drawn as a curve over its coordinates. */
export const isTraced = (spec: TargetSpec) => describeTarget(spec).drawing === 'traces';
