import { firstAbove, logSumExp } from '../../numerics/sums';
import { createCell, halve, leafAt, sight, type Cell, type LogPlane } from './cell';
import { firstEdges, type Landmark } from './first-edges';
import { findSummits, summitAt } from './summits';

export interface AdaptiveGrid {
  /** The cells that have any mass. */
  leaves: Cell[];
  logZ: number;
  cellAt(x: number, y: number): Cell;
  /** True for the outermost cells, where a convergent integral has nothing left to gather. */
  isRemote(cell: Cell): boolean;
}

const MOST_SPLITS = 50_000;
/** Each cell's error, as a share of the whole mass, is brought under these in turn. */
const TOLERANCES = [1e-3, 1e-4, 1e-5, 3e-6, 1e-6, 5e-7];
/** On a line, cells are so few that much more can be afforded. */
const LINE_TOLERANCES = [...TOLERANCES, 1e-10];

function firstLook(plane: LogPlane, xs: Float64Array, ys: Float64Array) {
  const [nodeXs, nodeYs] = [xs, ys].map((edges) =>
    new Float64Array(2 * edges.length - 1).map((_, k) => (edges[k >> 1] + edges[(k + 1) >> 1]) / 2),
  );
  const rows = Array.from(nodeYs, (y) => nodeXs.map((x) => plane(x, y)));
  const cells: Cell[] = [];
  for (let j = 0; j + 1 < ys.length; j++) {
    for (let i = 0; i + 1 < xs.length; i++) {
      const nodes: number[] = [];
      for (let at = 0; at < 9; at++) nodes.push(rows[2 * j + Math.floor(at / 3)][2 * i + (at % 3)]);
      cells.push(createCell(plane, xs[i], ys[j], xs[i + 1] - xs[i], ys[j + 1] - ys[j], nodes));
    }
  }
  return { roots: cells, summits: findSummits(plane, rows, nodeXs, nodeYs) };
}

function canHalve({ x, y, width, height, axis }: Cell): boolean {
  return axis === 0 ? width > 1e-13 * (1 + Math.abs(x)) : height > 1e-13 * (1 + Math.abs(y));
}

// prettier-ignore
const SIDES = [[0, 3, 6], [2, 5, 8], [0, 1, 2], [6, 7, 8]];

/** Shows each neighbour the highest node on the side between them, so a thin ridge is followed. */
function showNeighbours(plane: LogPlane, cell: Cell, cellAt: AdaptiveGrid['cellAt']): void {
  const { nodes } = cell;
  for (let side = 0; side < 4; side++) {
    const at = SIDES[side].reduce((best, node) => (nodes[node] > nodes[best] ? node : best));
    // From the cell's middle: just beyond this side, and just short of its ends.
    const [reachX, reachY] = side < 2 ? [0.5001, 0.4999] : [0.4999, 0.5001];
    const x = cell.x + cell.width * (0.5 + reachX * ((at % 3) - 1));
    const y = cell.y + cell.height * (0.5 + reachY * (Math.floor(at / 3) - 1));
    const neighbour = cellAt(x, y);
    if (nodes[at] > neighbour.top + 0.5) sight(plane, neighbour, { x, y, logDensity: plane(x, y) });
  }
}

/**
 * Integrates a density over the plane, or over a line as the strip 0 ≤ y ≤ 1. Null if the
 * integral seems infinite or zero, or does not settle.
 */
export function adaptiveGrid(
  plane: LogPlane,
  dimension: number,
  peaks: Landmark[],
): AdaptiveGrid | null {
  const isLine = dimension === 1;
  const across = firstEdges(peaks, 0, isLine ? 4096 : 48);
  const up = isLine
    ? { edges: Float64Array.of(0, 1), isRemote: () => false }
    : firstEdges(peaks, 1, 48);
  const [xs, ys] = [across.edges, up.edges];
  const { roots, summits } = firstLook(plane, xs, ys);
  const [rightEdges, topEdges] = [xs.subarray(1), ys.subarray(1)];
  const cellAt = (x: number, y: number) =>
    leafAt(roots[firstAbove(topEdges, y) * rightEdges.length + firstAbove(rightEdges, x)], x, y);
  const isRemote = ({ x, y }: Cell) => across.isRemote(x) || up.isRemote(y);
  summits.push(...peaks.flatMap((peak) => summitAt(plane, peak)));
  for (const summit of summits) sight(plane, cellAt(summit.x, summit.y), summit);

  let leaves = roots;
  let logZ = logSumExp(leaves.map(({ logMass }) => logMass));
  const share = (cells: Cell[], of: 'logMass' | 'logError') =>
    Math.exp(logSumExp(cells.map((cell) => cell[of])) - logZ);
  let splits = 0;

  for (const tolerance of isLine ? LINE_TOLERANCES : TOLERANCES) {
    // The total is a poor guide at first, so it is then renewed after every round of splits.
    const deepest = tolerance === TOLERANCES[0] ? 1 : 8;
    while (splits < MOST_SPLITS) {
      if (!Number.isFinite(logZ)) return null;
      const limit = logZ + Math.log(tolerance);
      const before = splits;
      const kept: Cell[] = [];
      const settled: Cell[] = [];
      const refine = (cell: Cell, depth: number) => {
        const isRough = cell.logError > limit && canHalve(cell);
        if (isRough && depth < deepest && splits < MOST_SPLITS) {
          splits++;
          for (const half of halve(plane, cell)) refine(half, depth + 1);
          return;
        }
        kept.push(cell);
        if (depth > 0 && !isRough && cell.logMass > limit - 3) settled.push(cell);
      };
      for (const cell of leaves) refine(cell, 0);
      if (splits === before) break;
      if (!isLine) for (const cell of settled) showNeighbours(plane, cell, cellAt);
      leaves = kept;
      logZ = logSumExp(leaves.map(({ logMass }) => logMass));
    }
    if (!(share(leaves.filter(isRemote), 'logMass') < 1e-3)) return null;
  }
  const worstError = leaves.reduce((worst, cell) => Math.max(worst, cell.logError), -Infinity);
  if (!(share(leaves, 'logError') < 0.1 && worstError - logZ < Math.log(1e-3))) return null;

  return { leaves: leaves.filter(({ top }) => top > -Infinity), logZ, isRemote, cellAt };
}
