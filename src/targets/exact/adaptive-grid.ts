import { createCell, halve, type Cell, type LogPlane } from './cell';
import { firstAbove, logSumExp } from './tables';

/** The square in which the first grid is even and fine. Beyond it, cells double in size. */
export interface Core {
  centre: number[];
  radius: number;
}

export interface AdaptiveGrid {
  /** The cells that have any mass. */
  leaves: Cell[];
  logZ: number;
  cellAt(x: number, y: number): Cell;
  /** True for the outermost cells, where a convergent integral has nothing left to gather. */
  isRemote(cell: Cell): boolean;
}

const DOUBLINGS = 28;
const REMOTE_RADII = 1e5;
const MOST_SPLITS = 50_000;
/** Each cell's error, as a share of the whole mass, is brought under these in turn. */
const TOLERANCES = [1e-3, 1e-4, 1e-5, 3e-6, 1e-6, 5e-7];
/** On a line, cells are so few that much more can be afforded. */
const LINE_TOLERANCES = [...TOLERANCES, 1e-10];

function edgesAround(centre: number, radius: number, coreCells: number): Float64Array {
  // Off round numbers, so that nodes neither sit on singularities nor keep step with a period.
  const step = (2.0137 * radius) / coreCells;
  const outwards = Array.from({ length: coreCells / 2 }, (_, k) => (k + 1) * step);
  const coreEnd = outwards[outwards.length - 1];
  for (let k = 1; k <= DOUBLINGS; k++) outwards.push(coreEnd + (radius / 12) * (2 ** k - 1));
  const offsets = [...outwards.map((offset) => -offset).reverse(), 0, ...outwards];
  return Float64Array.from(offsets, (offset) => centre + 0.0731 * step + offset);
}

function firstCells(plane: LogPlane, xs: Float64Array, ys: Float64Array): Cell[] {
  const node = (edges: Float64Array, k: number) => (edges[k >> 1] + edges[(k + 1) >> 1]) / 2;
  const rows = Array.from({ length: 2 * ys.length - 1 }, (_, j) =>
    new Float64Array(2 * xs.length - 1).map((_, i) => plane(node(xs, i), node(ys, j))),
  );
  const cells: Cell[] = [];
  for (let j = 0; j + 1 < ys.length; j++) {
    for (let i = 0; i + 1 < xs.length; i++) {
      const nodes: number[] = [];
      for (let at = 0; at < 9; at++) nodes.push(rows[2 * j + Math.floor(at / 3)][2 * i + (at % 3)]);
      cells.push(createCell(plane, xs[i], ys[j], xs[i + 1] - xs[i], ys[j + 1] - ys[j], nodes));
    }
  }
  return cells;
}

function canHalve({ x, y, width, height, axis }: Cell): boolean {
  return axis === 0 ? width > 1e-13 * (1 + Math.abs(x)) : height > 1e-13 * (1 + Math.abs(y));
}

/**
 * Integrates a density over the plane, or over a line as the strip 0 ≤ y ≤ 1. Null if the
 * integral seems infinite or zero, or does not settle.
 */
export function adaptiveGrid(plane: LogPlane, core: Core): AdaptiveGrid | null {
  const { centre, radius } = core;
  const isLine = centre.length === 1;
  const xs = edgesAround(centre[0], radius, isLine ? 4096 : 48);
  const ys = isLine ? Float64Array.of(0, 1) : edgesAround(centre[1], radius, 48);
  const roots = firstCells(plane, xs, ys);
  const radiiOut = ({ x, y }: Cell) =>
    Math.max(Math.abs(x - centre[0]), isLine ? 0 : Math.abs(y - centre[1])) / radius;
  const isRemote = (cell: Cell) => radiiOut(cell) > REMOTE_RADII;
  // A probe that climbed may have stopped short of a sharp summit, so it is given some credit.
  const doubt = (cell: Cell) =>
    cell.logError + (cell.climb > 1 && radiiOut(cell) < 1.1 ? 3 * cell.climb : 0);

  let leaves = roots.filter(({ top }) => top > -Infinity);
  let logZ = logSumExp(leaves.map(({ logMass }) => logMass));
  const share = (cells: Cell[], of: 'logMass' | 'logError') =>
    Math.exp(logSumExp(cells.map((cell) => cell[of])) - logZ);
  let splits = 0;

  for (const tolerance of isLine ? LINE_TOLERANCES : TOLERANCES) {
    while (splits < MOST_SPLITS) {
      if (!Number.isFinite(logZ)) return null;
      const limit = logZ + Math.log(tolerance);
      const before = splits;
      const kept: Cell[] = [];
      const refine = (cell: Cell, depth: number) => {
        if (depth > 0 && splits < MOST_SPLITS && doubt(cell) > limit && canHalve(cell)) {
          splits++;
          cell.halves = halve(plane, cell);
          for (const half of cell.halves) refine(half, depth - 1);
        } else if (cell.top > -Infinity) kept.push(cell);
      };
      // The total is a poor guide at first, so it is renewed after every round of splits.
      for (const cell of leaves) refine(cell, tolerance === TOLERANCES[0] ? 1 : 4);
      if (splits === before) break;
      leaves = kept;
      logZ = logSumExp(leaves.map(({ logMass }) => logMass));
    }
    if (!(share(leaves.filter(isRemote), 'logMass') < 1e-3)) return null;
  }
  const worstError = leaves.reduce((worst, cell) => Math.max(worst, cell.logError), -Infinity);
  if (!(share(leaves, 'logError') < 0.1 && worstError - logZ < Math.log(1e-3))) return null;

  const [rightEdges, topEdges] = [xs.subarray(1), ys.subarray(1)];
  return {
    leaves,
    logZ,
    isRemote,
    cellAt(x, y) {
      let cell = roots[firstAbove(topEdges, y) * rightEdges.length + firstAbove(rightEdges, x)];
      while (cell.halves) {
        const second = cell.halves[1];
        cell = (cell.axis === 0 ? x >= second.x : y >= second.y) ? second : cell.halves[0];
      }
      return cell;
    },
  };
}
