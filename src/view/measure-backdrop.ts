import { contours } from 'd3-contour';
import type { Scene } from '../scene/schema';
import type { ExactAnswers } from '../targets/exact/exact';
import { gridOf, LOG_ZERO, type Backdrop, type Grid } from './backdrop';
import { coordinateNames, shownDimension } from './coordinates';
import { quantileOf } from './curves';
import { viewOf } from './targets/target-views';
import { boxAround, clamp, mix, padded, STRIP, union, type Box } from './viewport';

type Axes = Backdrop['axes'];

const FINE_SIZE = 300;
const COARSE_SIZE = 120;
const TAIL = 0.001;
/** The contours enclose these shares of the mass: two and three sds of a Gaussian. */
const CONTOUR_MASSES = [0.865, 0.989];

/**
 * Measures a target for drawing. `zoom` adds a finer grid over a part that is seen close up. `found`
 * is where a run has found the mass, which serves when no exact answer says.
 */
export function measureBackdrop(
  { target, reference }: Pick<Scene, 'target' | 'reference'>,
  exact: ExactAnswers | null,
  axes: Axes,
  zoom: Box | null,
  found: Box | null = null,
): Backdrop {
  const dimension = shownDimension(target);
  const view = viewOf(target);
  const [x, y] = axes.map((axis) => reference.centre[axis] ?? 0);
  const marginals = axes.map((axis) => (exact && axis < dimension ? exact.marginal(axis) : null));
  const home = exact ? homeOf(exact, axes, marginals) : found;
  const known = {
    names: coordinateNames(target),
    dimension,
    axes,
    home,
    marginals,
    hasOneUnit: view.hasOneUnit,
  };
  const plane = view.plane(target, axes);
  if (!plane) return { ...known, grids: [], contours: [], reach: 0, reference: null };

  const wide = boxAround(x, y, 5 * reference.scale);
  const measure = (box: Box, size: number) =>
    gridOf(plane.density, dimension === 1 ? { ...box, bottom: -1, top: 2 } : box, size);
  const fine = measure(home ? padded(home, exact ? 0.15 : 0.35) : wide, FINE_SIZE);
  const coarse = measure(padded(union(wide, fine.box), 0.1), COARSE_SIZE);
  const grids = zoom ? [measure(zoom, FINE_SIZE), fine, coarse] : [fine, coarse];
  const [peak, faintest, ...levels] = levelsEnclosing(fine, [0, 1 - TAIL, ...CONTOUR_MASSES]);
  return {
    ...known,
    grids,
    contours: dimension > 1 && peak > LOG_ZERO / 2 ? contoursOf(grids[0], levels) : [],
    reach: clamp(Math.sqrt(2 * (peak - faintest)), 3.4, 6),
    reference: plane.anneals ? { x, y, sd: reference.scale } : null,
  };
}

function homeOf(exact: ExactAnswers, axes: Axes, marginals: Backdrop['marginals']): Box {
  const [[left, right], [bottom, top]] = marginals.map((curve, side) => {
    if (!curve) return [STRIP.bottom, STRIP.top];
    const centres = exact.modes.map(({ centre }) => centre[axes[side]]);
    return [
      Math.min(quantileOf(curve, TAIL), ...centres),
      Math.max(quantileOf(curve, 1 - TAIL), ...centres),
    ];
  });
  return { left, right, bottom, top };
}

/** For each share, the log density above which that much of the grid's mass lies. */
function levelsEnclosing({ values }: Grid, shares: number[]): number[] {
  const falling = values.toSorted().reverse();
  let total = 0;
  const sums = Float64Array.from(falling, (value) => (total += Math.exp(value - falling[0])));
  return shares.map((share) => falling[sums.findIndex((sum) => sum >= share * total)]);
}

function contoursOf({ box, size, values }: Grid, levels: number[]): Float32Array[] {
  const tracer = contours().size([size, size]);
  const samples = Array.from(values);
  // d3 puts sample i at i + ½, and closes a line that leaves the grid along its border.
  const place = (at: number, low: number, high: number) =>
    at < 0.5 || at > size - 0.5 ? NaN : mix(low, high, (at - 0.5) / (size - 1));
  return levels
    .flatMap((level) => tracer.contour(samples, level).coordinates.flat())
    .map((ring) =>
      Float32Array.from(
        ring.flatMap(([x, y]) => [place(x, box.left, box.right), place(y, box.bottom, box.top)]),
      ),
    );
}
