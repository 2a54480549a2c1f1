/** A peak that climbs found: its place, and its sd along each axis. */
export interface Landmark {
  place: ArrayLike<number>;
  sds: ArrayLike<number>;
}

/** The first grid is even and fine this far from the origin, wherever the peaks are. */
const HOME_RADIUS = 12;
const DOUBLINGS = 28;
const REMOTE_RADII = 1e5;
const PEAK_SDS = 4;

function edgesAround(centre: number, radius: number, coreCells: number, doublings: number) {
  // Off round numbers, so that nodes neither sit on singularities nor keep step with a period.
  const step = (2.0137 * radius) / coreCells;
  const outwards = Array.from({ length: coreCells / 2 }, (_, k) => (k + 1) * step);
  const coreEnd = outwards[outwards.length - 1];
  for (let k = 1; k <= doublings; k++) outwards.push(coreEnd + (radius / 12) * (2 ** k - 1));
  const offsets = [...outwards.map((offset) => -offset).reverse(), 0, ...outwards];
  return offsets.map((offset) => centre + 0.0731 * step + offset);
}

/**
 * Where the first cells end along one axis: evenly about the origin, evenly across any peaks
 * beyond that, and then doubling in size. A convergent integral has nothing left where `isRemote`.
 */
export function firstEdges(peaks: Landmark[], axis: number, coreCells: number) {
  const low = Math.min(...peaks.map(({ place, sds }) => place[axis] - PEAK_SDS * sds[axis]));
  const high = Math.max(...peaks.map(({ place, sds }) => place[axis] + PEAK_SDS * sds[axis]));
  const isAtHome = low > -HOME_RADIUS && high < HOME_RADIUS;
  const centre = isAtHome ? 0 : (low + high) / 2;
  const radius = isAtHome ? HOME_RADIUS : Math.max(HOME_RADIUS, (high - low) / 2);
  const edges = edgesAround(centre, radius, coreCells, DOUBLINGS);
  if (!isAtHome) edges.push(...edgesAround(0, HOME_RADIUS, coreCells, 0));
  return {
    edges: Float64Array.from(new Set(edges)).sort(),
    isRemote: (x: number) => Math.abs(x - centre) > REMOTE_RADII * radius + Math.abs(centre),
  };
}
