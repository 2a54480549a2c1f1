import type { AdaptiveGrid } from './adaptive-grid';
import type { Cell } from './cell';
import { STRAY_PROBABILITY } from './exact';

/** A peak is a mode when the log density falls by this much on every path to a higher one… */
const LEAST_PROMINENCE = 0.3;
/** …and it holds this share of the mass above that pass. */
const LEAST_SHARE = 1e-4;

export interface Basins {
  /** Heaviest first. */
  basins: { peak: Cell; share: number }[];
  /** Points with a lower log density are far from every mode. */
  strayLevel: number;
  /** The index of a cell's basin, or −1. */
  basinOf(cell: Cell): number;
}

function findRoot(parents: Int32Array, start: number): number {
  let at = start;
  while (parents[at] !== at) at = parents[at] = parents[parents[at]];
  return at;
}

/** For each cell, the ranks of the higher cells that share an edge with it. */
function higherNeighbours(grid: AdaptiveGrid, cells: Cell[]): number[][] {
  const higher = cells.map((): number[] => []);
  for (const { x, y, width, height, rank } of cells) {
    // Edges nest, so the cell with the shorter edge always finds the other from its midpoint.
    const link = (across: number, up: number) => {
      const other = grid.cellAt(x + across * width, y + up * height).rank;
      if (other >= 0 && other !== rank) higher[Math.max(rank, other)].push(Math.min(rank, other));
    };
    link(-0.001, 0.5);
    link(1.001, 0.5);
    link(0.5, -0.001);
    link(0.5, 1.001);
  }
  return higher;
}

/** Floods the density from the top down. Each cell drains to its highest neighbour's peak. */
export function findBasins(grid: AdaptiveGrid): Basins {
  const massOf = (cell: Cell) => Math.exp(cell.logMass - grid.logZ);
  const ranked = grid.leaves.filter((cell) => massOf(cell) > 1e-14).sort((a, b) => b.top - a.top);
  let last = ranked.length - 1;
  for (let below = massOf(ranked[last]); below < STRAY_PROBABILITY;)
    below += massOf(ranked[--last]);
  // The margin is for the parts of higher cells that dip under the level.
  const strayLevel = ranked[last].top - 1;
  const cells = ranked.filter(({ top }) => top >= strayLevel);
  cells.forEach((cell, rank) => (cell.rank = rank));

  // An island is a connected part of the cells so far, named by its highest. It may hold several basins.
  const islands = Int32Array.from(cells, (_, rank) => rank);
  const drains = islands.slice();
  const islandMass = Float64Array.from(cells, massOf);
  const islandError = Float64Array.from(cells, ({ logError }) => Math.exp(logError - grid.logZ));
  const join = (island: number, into: number) => {
    islands[island] = into;
    islandMass[into] += islandMass[island];
    islandError[into] += islandError[island];
  };
  // Along a singular edge, uneven refinement alone makes peaks, whose mass is mostly error.
  const isMode = (island: number, pass: Cell) =>
    cells[island].top - pass.top >= LEAST_PROMINENCE &&
    islandMass[island] >= Math.max(LEAST_SHARE, 5 * islandError[island]);

  higherNeighbours(grid, cells).forEach((neighbours, rank) => {
    if (neighbours.length === 0) return;
    const uphill = neighbours.reduce((a, b) => Math.min(a, b));
    drains[rank] = uphill;
    join(rank, findRoot(islands, uphill));
    for (const neighbour of neighbours) {
      const [own, other] = [findRoot(islands, rank), findRoot(islands, neighbour)];
      if (own === other) continue;
      const [high, low] = own < other ? [own, other] : [other, own];
      if (!isMode(low, cells[rank])) drains[low] = low === own ? neighbour : rank;
      join(low, high);
    }
  });

  const shares = new Float64Array(cells.length);
  for (const cell of cells) shares[findRoot(drains, cell.rank)] += massOf(cell);
  const peaks = cells
    .filter(({ rank }) => shares[rank] >= LEAST_SHARE)
    .sort((a, b) => shares[b.rank] - shares[a.rank]);
  const total = peaks.reduce((sum, { rank }) => sum + shares[rank], 0);
  const indexOfPeak = new Map(peaks.map(({ rank }, index) => [rank, index]));
  return {
    basins: peaks.map((peak) => ({ peak, share: shares[peak.rank] / total })),
    strayLevel,
    basinOf: ({ rank }) => (rank < 0 ? -1 : (indexOfPeak.get(findRoot(drains, rank)) ?? -1)),
  };
}
