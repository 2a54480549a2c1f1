import { emptyPoints, pointAt, type Points } from '../numerics/points';
import { normalsAt } from '../numerics/random';
import type { Scene } from '../scene/schema';
import { describeTarget } from '../targets/create-target';

/**
 * The normalised Gaussian π₀ where annealing starts. Engines keep particles in its own
 * coordinates u = basis · (x − centre), in which its precision matrix is diagonal.
 */
export interface Reference {
  dimension: number;
  centre: Float64Array;
  precisions: Float64Array;
  /** A symmetric orthogonal matrix, so it is its own inverse. Absent for the identity. */
  basis?: Float64Array;
  logNormaliser: number;
  /** A particle with a coordinate beyond this has diverged. Its fourth power still fits f32. */
  bound: number;
}

export function createReference({
  reference,
  target,
}: Pick<Scene, 'reference' | 'target'>): Reference {
  const { dimension } = target;
  const centre = new Float64Array(dimension);
  centre.set(reference.centre);
  const part =
    reference.kind === 'field' ? describeTarget(target).hints.gaussianPart?.() : undefined;
  const basis = part?.basis;
  const precisions = centre.map((_, j) => (1 / reference.scale ** 2) * (part?.precisions[j] ?? 1));
  const logNormaliser = precisions.reduce((sum, p) => sum + 0.5 * Math.log(p / (2 * Math.PI)), 0);
  return {
    dimension,
    centre,
    precisions,
    basis,
    logNormaliser,
    bound: Math.max(1e6, 1e3 * reference.scale),
  };
}

/** Writes basis · vector. `out` must be another array. */
export function rotate(
  { basis, dimension }: Reference,
  vector: Float64Array,
  out: Float64Array,
): void {
  if (!basis) {
    for (let k = 0; k < dimension; k++) out[k] = vector[k];
    return;
  }
  for (let row = 0; row < dimension; row++) {
    let sum = 0;
    for (let k = 0; k < dimension; k++) sum += basis[row * dimension + k] * vector[k];
    out[row] = sum;
  }
}

export function writePosition(reference: Reference, u: Float64Array, x: Float64Array): void {
  rotate(reference, u, x);
  for (let k = 0; k < x.length; k++) x[k] += reference.centre[k];
}

export function toPositions(reference: Reference, coordinates: Points): Points {
  const positions = emptyPoints(coordinates.count, coordinates.dimension);
  for (let i = 0; i < coordinates.count; i++) {
    writePosition(reference, pointAt(coordinates, i), pointAt(positions, i));
  }
  return positions;
}

export function toCoordinates(reference: Reference, positions: Points): Points {
  const coordinates = emptyPoints(positions.count, positions.dimension);
  for (let i = 0; i < positions.count; i++) {
    const centred = pointAt(positions, i).map((value, k) => value - reference.centre[k]);
    rotate(reference, centred, pointAt(coordinates, i));
  }
  return coordinates;
}

/** log π₀ at a point given in the reference's coordinates. */
export function logReferenceDensity(
  { precisions, logNormaliser }: Reference,
  u: Float64Array,
): number {
  let squares = 0;
  for (let k = 0; k < u.length; k++) squares += precisions[k] * u[k] * u[k];
  return logNormaliser - 0.5 * squares;
}

/** Draws from π₀, in its own coordinates. */
export function drawReference(
  reference: Reference,
  count: number,
  seed: number,
  draw: number,
): Points {
  const points = emptyPoints(count, reference.dimension);
  for (let i = 0; i < count; i++) {
    const u = pointAt(points, i);
    normalsAt(seed, draw, i, u);
    for (let k = 0; k < u.length; k++) u[k] /= Math.sqrt(reference.precisions[k]);
  }
  return points;
}
