import type { LogPlane, Sighting } from './cell';
import type { Landmark } from './first-edges';

const MOST_CLIMBS = 300;
const MOST_ROUNDS = 60;
// prettier-ignore
const COMPASS = [[1, 0], [-1, 0], [0, 1], [0, -1], [1, 1], [-1, -1], [1, -1], [-1, 1]];

/** Compass search, which needs no smoothness. It stops once every direction is nearly level. */
function climb(plane: LogPlane, start: Sighting, firstStride: number): Sighting {
  let best = start;
  for (let round = 0, stride = firstStride; round < MOST_ROUNDS; round++) {
    const from = best;
    let lowest = from.logDensity;
    for (const [east, north] of COMPASS) {
      const [x, y] = [from.x + east * stride, from.y + north * stride];
      const logDensity = plane(x, y);
      if (logDensity > best.logDensity) best = { x, y, logDensity };
      lowest = Math.min(lowest, logDensity);
    }
    if (best.logDensity - lowest < 0.1) break;
    if (best === from) stride /= 2;
  }
  return best;
}

/** The landmark as a point to refine towards, unless the density has no highest point there. */
export function summitAt(plane: LogPlane, { place, sds }: Landmark): Sighting[] {
  const [x, y] = [place[0], place[1] ?? 0.5];
  const stride = Math.min(sds[0], sds[1] ?? Infinity) / 4;
  const start = { x, y, logDensity: plane(x, y) };
  const isResolved = stride > 1e-11 * (1 + Math.abs(x) + Math.abs(y));
  return isResolved && climb(plane, start, stride).logDensity < start.logDensity + 1 ? [start] : [];
}

/**
 * Climbs from each node that is higher than the eight around it. However low such a node is, a
 * sharp peak may stand beside it. `rows[j][i]` is the log density at (xs[i], ys[j]).
 */
export function findSummits(
  plane: LogPlane,
  rows: Float64Array[],
  xs: Float64Array,
  ys: Float64Array,
): Sighting[] {
  const starts: (Sighting & { stride: number })[] = [];
  for (let j = 1; j + 1 < ys.length; j++) {
    for (let i = 1; i + 1 < xs.length; i++) {
      const logDensity = rows[j][i];
      if (!(logDensity > rows[j][i - 1] && logDensity >= rows[j][i + 1])) continue;
      if (COMPASS.some(([east, north]) => rows[j + north][i + east] > logDensity)) continue;
      starts.push({ x: xs[i], y: ys[j], logDensity, stride: (xs[i + 1] - xs[i]) / 2 });
    }
  }
  return starts
    .sort((a, b) => b.logDensity - a.logDensity)
    .slice(0, MOST_CLIMBS)
    .map((start) => climb(plane, start, start.stride));
}
