import { dot } from '../../numerics/sums';
import { climb, type Climbed, type Surface } from '../../targets/peaks/climb';

/** As in two dimensions, a peak is a mode if every path to another falls by this much. */
const LEAST_PROMINENCE = 0.3;
const STEPS = 200;
const CHECKS = [0.5, 0.25, 0.75, 0.1, 0.9, 0.37, 0.63, 0.02, 0.98];
const MOST_BENDS = 4;
/** How many of the nearest groups a new summit is tried against. */
const NEIGHBOURS = 3;
/** In the whitened coordinates, climbs that end as close as this have met. */
const SAME_PLACE = 1e-2;

export function squaredGap(a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let k = 0; k < a.length; k++) total += (a[k] - b[k]) ** 2;
  return total;
}

const between = (a: Float64Array, b: Float64Array, t: number) =>
  a.map((x, k) => x + t * (b[k] - x));

/** Level above the ceiling, so that a climb down a funnel's neck ends where the mass does. */
export function capped(surface: Surface, ceiling: number): Surface {
  return {
    logDensity: (x) => Math.min(ceiling, surface.logDensity(x)),
    logDensityAndGradient(x, gradient) {
      const height = surface.logDensityAndGradient(x, gradient);
      if (height >= ceiling) gradient.fill(0);
      return Math.min(ceiling, height);
    },
  };
}

/** The highest point nearby on the plane halfway between two others: a pass, or a ring's crest. */
function crestBetween(surface: Surface, a: Float64Array, b: Float64Array): Climbed {
  const way = b.map((x, k) => x - a[k]);
  const across: Surface = {
    logDensity: surface.logDensity,
    logDensityAndGradient(x, gradient) {
      const height = surface.logDensityAndGradient(x, gradient);
      const along = dot(gradient, way) / dot(way, way);
      for (let k = 0; k < way.length; k++) gradient[k] -= along * way[k];
      return height;
    },
  };
  return climb(across, between(a, b, 0.5), STEPS / 4);
}

/** Whether a path from a to b stays above the level. It may bend, to follow a ring or a ridge. */
function isJoined(
  surface: Surface,
  a: Float64Array,
  b: Float64Array,
  level: number,
  bends: number,
): boolean {
  if (CHECKS.every((t) => surface.logDensity(between(a, b, t)) >= level)) return true;
  if (bends === 0 || surface.logDensity(between(a, b, 0.5)) === -Infinity) return false;
  const { x, height } = crestBetween(surface, a, b);
  return height >= level && [a, b].every((end) => isJoined(surface, end, x, level, bends - 1));
}

/** The ends of climbs, in groups that have no valley within them. */
export class Summits {
  /** Each summit leads to an earlier one of its group, or to itself. */
  private readonly parents: number[] = [];
  readonly all: Climbed[] = [];
  groupCount = 0;

  constructor(private readonly surface: Surface) {}

  groupOf(summit: number): number {
    while (this.parents[summit] !== summit) summit = this.parents[summit];
    return summit;
  }

  climbFrom(start: Float64Array): Climbed {
    return climb(this.surface, start, STEPS);
  }

  /** The nearest summit of each nearby group that `top` is joined to. */
  *neighboursOf(top: Climbed): Generator<{ summit: number; isSame: boolean }> {
    const distances = this.all.map(({ x }) => squaredGap(x, top.x));
    const tried = new Set<number>();
    for (const summit of [...distances.keys()].sort((i, j) => distances[i] - distances[j])) {
      if (tried.has(this.groupOf(summit))) continue;
      if (tried.size === NEIGHBOURS) return;
      tried.add(this.groupOf(summit));
      const other = this.all[summit];
      const level = Math.min(top.height, other.height) - LEAST_PROMINENCE;
      if (isJoined(this.surface, top.x, other.x, level, MOST_BENDS))
        yield { summit, isSame: distances[summit] < SAME_PLACE ** 2 };
    }
  }

  /** Climbs from a point, and returns the summit that it reaches. */
  add(start: Float64Array): number {
    const top = this.climbFrom(start);
    const joined: number[] = [];
    for (const { summit, isSame } of this.neighboursOf(top)) {
      if (isSame && joined.length === 0) return summit;
      // A climb that stalled on a pass is joined to both sides, and must not join them.
      const isLevel = (other: number) => top.height > this.all[other].height - LEAST_PROMINENCE;
      if (joined.length === 0 || isLevel(summit) || isLevel(joined[0])) joined.push(summit);
    }
    const own = this.all.push(top) - 1;
    const groups = [own, ...joined.map((summit) => this.groupOf(summit))];
    for (const group of groups) this.parents[group] = Math.min(...groups);
    this.groupCount += 1 - joined.length;
    return own;
  }
}
