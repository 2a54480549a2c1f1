/** A density on the plane, as its log. */
export type LogPlane = (x: number, y: number) => number;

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
  /** How far `top` lies above every node: the sign of a peak or ridge between them. */
  climb: number;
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

/**
 * A peak far narrower than the cell still bends the log density at the nodes. This tries the
 * summits of quadratics fitted to them, and returns the best value found.
 */
function probe(plane: LogPlane, cell: Cell, bestNode: number): number {
  const { nodes: n, x, y, width, height } = cell;
  const at = (u: number, v: number) => plane(x + (width * (u + 1)) / 2, y + (height * (v + 1)) / 2);
  const column = bestNode % 3;
  const row = bestNode - column;
  const u = hiddenVertex(n[row], n[row + 1], n[row + 2]);
  const v = hiddenVertex(n[column], n[column + 3], n[column + 6]);
  const alongX = u === null ? -Infinity : at(u, row / 3 - 1);
  const alongY = v === null ? -Infinity : at(column - 1, v);
  if (Math.max(alongX, alongY) > n[bestNode]) cell.axis = alongX >= alongY ? 0 : 1;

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
  return Math.max(alongX, alongY, hasSummit ? at(summitX, summitY) : -Infinity);
}

const scaled = new Float64Array(9);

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
    climb: 0, logMass: -Infinity, logError: -Infinity, axis: 0, halves: null, rank: -1,
  };
  if (top === -Infinity) return cell;

  for (let at = 0; at < 9; at++) scaled[at] = Math.exp(nodes[at] - top);
  let mass = 0;
  let errorX = 0;
  let errorY = 0;
  for (let k = 0; k < 3; k++) {
    const [left, middle, right] = [scaled[3 * k], scaled[3 * k + 1], scaled[3 * k + 2]];
    mass += (SIMPSON[k] * (left + 4 * middle + right)) / 6;
    // The gap between Simpson's rule and two trapezoids.
    errorX += (SIMPSON[k] * Math.abs(left - 2 * middle + right)) / 12;
    errorY += (SIMPSON[k] * Math.abs(scaled[k] - 2 * scaled[k + 3] + scaled[k + 6])) / 12;
  }
  const logArea = Math.log(width * height);
  cell.logMass = top + logArea + Math.log(mass);
  cell.logError = top + logArea + Math.log(errorX + errorY);
  cell.axis = errorY > errorX ? 1 : 0;

  const probed = probe(plane, cell, bestNode);
  if (probed > top) {
    cell.top = probed;
    cell.climb = probed - top;
    if (cell.climb > 0.5) cell.logError = Math.max(cell.logError, probed + logArea - 2);
  }
  return cell;
}

/** The two halves of a cell along its `axis`. They inherit its nodes and need three more each. */
export function halve(
  plane: LogPlane,
  { x, y, width, height, nodes: n, axis }: Cell,
): [Cell, Cell] {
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
  return [half(0), half(1)];
}
