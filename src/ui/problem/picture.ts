import { contours } from 'd3-contour';
import { normalisedWeights, pointAt } from '../../numerics/points';
import type { Scene, SpecOf } from '../../scene/schema';
import { createTarget } from '../../targets/create-target';
import { fieldAnswers } from '../../targets/exact/field';
import type { Target } from '../../targets/target';
import { boxAround, fitted, padded, type Box } from '../../view/viewport';
import { boxOfModes } from './mixture-edits';
import { PICTURE } from './picture-size';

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
const TRACES = 14;

export function pictureOf({ target, reference }: Pictured): Picture {
  switch (target.kind) {
    case 'allen-cahn':
      return fieldPicture(target);
    case 'mixture':
      return mixturePicture(target);
    case 'many-well':
      return framedPicture(createTarget({ ...target, dimension: 2 }), boxAround(0, 0, 4));
    case 'formula': {
      const [x = 0, y = 0] = reference.centre;
      return framedPicture(createTarget(target), boxAround(x, y, 2 * reference.scale));
    }
  }
}

/** The marginal of the first two coordinates, with no mode narrower than a cell. */
function mixturePicture({ dimension, modes }: SpecOf<'mixture'>): Picture {
  const box = fitted(padded(boxOfModes(modes), 0.06), PICTURE);
  const cell = (box.right - box.left) / WIDTH;
  const visible = modes.map(({ mean, sd, weight }) => ({
    mean: mean.slice(0, 2),
    sd: Math.max(sd, cell),
    weight,
  }));
  const flat = createTarget({ kind: 'mixture', dimension: Math.min(2, dimension), modes: visible });
  return { bands: bandsOf(gridOf(flat, box)), traces: [], box };
}

/** Closes in on the mass within `search`. Further coordinates are held at zero. */
function framedPicture(target: Target, search: Box): Picture {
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
function gridOf(target: Target, { left, right, bottom, top }: Box): Float64Array {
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

const pathThrough = (points: number[][]) =>
  `M${points.map(([x, y]) => `${x.toFixed(1)} ${y.toFixed(1)}`).join('L')}`;

function bandsOf(grid: Float64Array): string[] {
  const levels = levelsOf(grid);
  // Interpolating between cells needs finite values.
  const values = Array.from(grid, (value) => Math.max(value, levels[0] - 10));
  const tracer = contours().size([WIDTH, HEIGHT]);
  return levels.map((level) => {
    const rings = tracer.contour(values, level).coordinates.flat();
    return rings.map((ring) => `${pathThrough(ring)}Z`).join('');
  });
}

function fieldPicture(spec: SpecOf<'allen-cahn'>): Picture {
  const draws = fieldAnswers(spec).draw(TRACES, 1);
  const reach = 1.15 * Math.max(...draws.positions.map(Math.abs));
  const traces = Array.from({ length: TRACES }, (_, i) => {
    const sites = [0, ...pointAt(draws, i), 0];
    const points = sites.map((value, site) => [
      WIDTH * (0.05 + (0.9 * site) / (sites.length - 1)),
      (HEIGHT / 2) * (1 - value / reach),
    ]);
    return { path: pathThrough(points), isPositive: sites.reduce((a, b) => a + b) > 0 };
  });
  return { bands: [], traces };
}
