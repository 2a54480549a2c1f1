/** A density on the plane, as its log. */
export type LogPlane = (x: number, y: number) => number;

/** A point whose log density is known. */
export interface Sighting {
  x: number;
  y: number;
  logDensity: number;
}

/** A rectangle of the adaptive grid, integrated by Simpson's rule on 3 × 3 nodes. */
export interface Cell {
  x: number;
  y: number;
  width: number;
  height: number;
  /** Log densities: node (i, j) is entry i + 3j. */
  nodes: number[];
  /** The highest log density seen in the cell. */
  top: number;
  /** A point well above every node: a peak or ridge lies between them. */
  hidden: Sighting | null;
  logMass: number;
  /** A generous estimate of the error in the mass. */
  logError: number;
  /** The axis that most needs halving. */
  axis: 0 | 1;
  halves: [Cell, Cell] | null;
  /** The cell's place in whichever list of leaves is being worked on, or −1. */
  rank: number;
}

export const SIMPSON = [1 / 6, 4 / 6, 1 / 6];

/** Where a parabola through three values at −1, 0 and 1 peaks, if it rises well above them. */
function hiddenVertex(before: number, middle: number, after: number): number | null {
  const bend = before - 2 * middle + after;
  const vertex = (before - after) / (2 * bend);
  if (!(bend < 0 && Math.abs(vertex) < 1)) return null;
  return middle - 0.5 * bend * vertex * vertex > Math.max(before, middle, after) + 0.5
    ? vertex
    : null;
}

/** Notes a point of the cell. If the nodes have missed it, the cell is marked to be halved towards it. */
export function sight(plane: LogPlane, cell: Cell, sighting: Sighting): void {
  const { x, y, logDensity } = sighting;
  if (!(logDensity > cell.top)) return;
  cell.top = logDensity;
  if (logDensity <= Math.max(...cell.nodes) + 0.5) return;
  cell.hidden = sighting;
  cell.logError = Math.max(cell.logError, logDensity + Math.log(cell.width * cell.height) - 2);
  const nearestNode = (at: number, start: number, length: number) =>
    start + (Math.round((2 * (at - start)) / length) * length) / 2;
  const afterMoveInX = plane(nearestNode(x, cell.x, cell.width), y);
  const afterMoveInY = plane(x, nearestNode(y, cell.y, cell.height));
  if (afterMoveInX === afterMoveInY) cell.axis = cell.width >= cell.height ? 0 : 1;
  else cell.axis = afterMoveInX < afterMoveInY ? 0 : 1;
}

/** A peak far narrower than the cell still bends the nodes: this tries the summits of fitted quadratics. */
function probe(plane: LogPlane, cell: Cell, bestNode: number): void {
  const n = cell.nodes;
  const tryAt = (u: number, v: number) => {
    const x = cell.x + (cell.width * (u + 1)) / 2;
    const y = cell.y + (cell.height * (v + 1)) / 2;
    sight(plane, cell, { x, y, logDensity: plane(x, y) });
  };
  const column = bestNode % 3;
  const row = bestNode - column;
  const u = hiddenVertex(n[row], n[row + 1], n[row + 2]);
  const v = hiddenVertex(n[column], n[column + 3], n[column + 6]);
  if (u !== null) tryAt(u, row / 3 - 1);
  if (v !== null) tryAt(column - 1, v);

  const slopeX = (n[5] - n[3]) / 2;
  const slopeY = (n[7] - n[1]) / 2;
  const bendX = n[3] - 2 * n[4] + n[5];
  const bendY = n[1] - 2 * n[4] + n[7];
  const twist = (n[0] - n[2] - n[6] + n[8]) / 4;
  const determinant = bendX * bendY - twist * twist;
  const summitX = (twist * slopeY - bendY * slopeX) / determinant;
  const summitY = (twist * slopeX - bendX * slopeY) / determinant;
  const hasSummit =
    bendX + bendY < -1 && determinant > 0 && Math.abs(summitX) < 1 && Math.abs(summitY) < 1;
  if (hasSummit) tryAt(summitX, summitY);
}

const scaled = new Float64Array(9);

/**
 * The gap between Simpson's rule and two trapezoids along one line of nodes. That can vanish by
 * accident across a kink, so the bend of the log density counts too.
 */
function lineError(nodes: number[], first: number, stride: number): number {
  const middle = first + stride;
  const last = middle + stride;
  const bend = Math.abs(scaled[first] - 2 * scaled[middle] + scaled[last]);
  const logBend = Math.abs(nodes[first] - 2 * nodes[middle] + nodes[last]);
  return Math.max(bend, 0.5 * scaled[middle] * (logBend < 1 ? logBend : 1)) / 12;
}

export function createCell(
  plane: LogPlane,
  x: number,
  y: number,
  width: number,
  height: number,
  nodes: number[],
): Cell {
  let bestNode = 0;
  for (let at = 1; at < 9; at++) if (nodes[at] > nodes[bestNode]) bestNode = at;
  const top = nodes[bestNode];
  // prettier-ignore
  const cell: Cell = {
    x, y, width, height, nodes, top,
    hidden: null, logMass: -Infinity, logError: -Infinity, axis: 0, halves: null, rank: -1,
  };
  if (top === -Infinity) return cell;

  for (let at = 0; at < 9; at++) scaled[at] = Math.exp(nodes[at] - top);
  let mass = 0;
  let errorX = 0;
  let errorY = 0;
  for (let k = 0; k < 3; k++) {
    mass += (SIMPSON[k] * (scaled[3 * k] + 4 * scaled[3 * k + 1] + scaled[3 * k + 2])) / 6;
    errorX += SIMPSON[k] * lineError(nodes, 3 * k, 1);
    errorY += SIMPSON[k] * lineError(nodes, k, 3);
  }
  const logArea = Math.log(width * height);
  cell.logMass = top + logArea + Math.log(mass);
  cell.logError = top + logArea + Math.log(errorX + errorY);
  cell.axis = errorY > errorX ? 1 : 0;

  probe(plane, cell, bestNode);
  return cell;
}

/** Splits a cell along its `axis`. The halves inherit its nodes and need three more each. */
export function halve(plane: LogPlane, cell: Cell): [Cell, Cell] {
  const { x, y, width, height, nodes: n, axis, hidden } = cell;
  const half = (side: number) => {
    if (axis === 0) {
      const left = x + (side * width) / 2;
      const fresh = (j: number) => plane(left + width / 4, y + (j * height) / 2);
      // prettier-ignore
      return createCell(plane, left, y, width / 2, height, [
        n[side], fresh(0), n[side + 1],
        n[side + 3], fresh(1), n[side + 4],
        n[side + 6], fresh(2), n[side + 7],
      ]);
    }
    const bottom = y + (side * height) / 2;
    const fresh = (i: number) => plane(x + (i * width) / 2, bottom + height / 4);
    const at = 3 * side;
    // prettier-ignore
    return createCell(plane, x, bottom, width, height / 2, [
      n[at], n[at + 1], n[at + 2],
      fresh(0), fresh(1), fresh(2),
      n[at + 3], n[at + 4], n[at + 5],
    ]);
  };
  cell.halves = [half(0), half(1)];
  if (hidden) sight(plane, leafAt(cell, hidden.x, hidden.y), hidden);
  return cell.halves;
}

export function leafAt(root: Cell, x: number, y: number): Cell {
  let cell = root;
  while (cell.halves) {
    const second = cell.halves[1];
    cell = (cell.axis === 0 ? x >= second.x : y >= second.y) ? second : cell.halves[0];
  }
  return cell;
}
