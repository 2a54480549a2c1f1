import { contours } from 'd3-contour';
import { normalisedWeights } from '../numerics/points';
import type { Scene } from '../scene/schema';
import type { Target } from '../targets/target';
import { PICTURE } from './thumbnail-size';
import { fitted, padded, type Box } from './viewport';

export type Pictured = Pick<Scene, 'target' | 'reference'>;

/** A small drawing of a target, as SVG paths within `PICTURE`. */
export interface Picture {
  /** Nested regions, widest first. There are none if no mass was found. */
  bands: string[];
  traces: { path: string; isPositive: boolean }[];
  box?: Box;
}

const { width: WIDTH, height: HEIGHT } = PICTURE;
/** The share of the mass within each band. */
const BAND_SHARES = [0.99, 0.9, 0.7, 0.45, 0.2];

/** Closes in on the mass within `search`. Further coordinates are held at zero. */
export function framedPicture(target: Target, search: Box): Picture {
  let box = fitted(search, PICTURE);
  for (let round = 0; round < 2; round++) {
    const tight = boxOfMass(gridOf(target, box), box);
    if (!tight) return { bands: [], traces: [] };
    const flat = target.dimension === 1 ? { ...tight, bottom: 0, top: 0 } : tight;
    box = fitted(padded(flat, 0.08), PICTURE);
  }
  return { bands: bandsOf(gridOf(target, box)), traces: [], box };
}

/** Log densities at the cells' centres, from the top left. */
export function gridOf(target: Target, { left, right, bottom, top }: Box): Float64Array {
  const point = new Float64Array(Math.max(2, target.dimension));
  return new Float64Array(WIDTH * HEIGHT).map((_, cell) => {
    point[0] = left + (((cell % WIDTH) + 0.5) / WIDTH) * (right - left);
    point[1] = top - ((Math.floor(cell / WIDTH) + 0.5) / HEIGHT) * (top - bottom);
    return target.logDensity(point);
  });
}

/** For each band, a level just under the last cell that it needs. */
function levelsOf(grid: Float64Array): number[] {
  const sorted = grid.toSorted().reverse();
  if (sorted[0] === -Infinity) return [];
  const weights = normalisedWeights(sorted);
  return BAND_SHARES.map((share) => {
    let mass = 0;
    return sorted[weights.findIndex((weight) => (mass += weight) >= share)] - 1e-9;
  });
}

function boxOfMass(grid: Float64Array, box: Box): Box | undefined {
  const [level] = levelsOf(grid);
  if (level === undefined) return undefined;
  const cells = [...grid.keys()].filter((cell) => grid[cell] >= level);
  const columns = cells.map((cell) => cell % WIDTH);
  const size = (box.right - box.left) / WIDTH;
  return {
    left: box.left + (Math.min(...columns) - 1) * size,
    right: box.left + (Math.max(...columns) + 2) * size,
    top: box.top - (Math.floor(cells[0] / WIDTH) - 1) * size,
    bottom: box.top - (Math.floor(cells[cells.length - 1] / WIDTH) + 2) * size,
  };
}

export const pathThrough = (points: number[][]) =>
  `M${points.map(([x, y]) => `${x.toFixed(1)} ${y.toFixed(1)}`).join('L')}`;

export function bandsOf(grid: Float64Array): string[] {
  const levels = levelsOf(grid);
  // Interpolating between cells needs finite values.
  const values = Array.from(grid, (value) => Math.max(value, levels[0] - 10));
  const tracer = contours().size([WIDTH, HEIGHT]);
  return levels.map((level) => {
    const rings = tracer.contour(values, level).coordinates.flat();
    return rings.map((ring) => `${pathThrough(ring)}Z`).join('');
  });
}
