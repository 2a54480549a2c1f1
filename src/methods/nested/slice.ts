import type { Rival } from '../rivals/rival';
import { shift, type Vector } from '../rivals/vectors';

/** `level` is log ρ − log π₀: the log likelihood, when the start is taken as the prior. */
export interface LivePoint {
  x: Vector;
  level: number;
  /** The contour inside which it was drawn. */
  birth: number;
}

const MOST_WIDTHS = 8;
const MOST_SHRINKS = 40;
export const DEAREST_SLICE = MOST_WIDTHS + MOST_SHRINKS;

/**
 * Neal's slice sampling of the start, inside a contour. Directions come from the live points, so
 * they follow the contour's shape: the difference of two, or that difference along one axis.
 */
export function createSlicer({ start, target, random }: Rival) {
  const { dimension } = target;
  const [direction, trial] = [new Float64Array(dimension), new Float64Array(dimension)];
  const logWidths = [0.5, 0.5];
  let axis = 0;
  const pick = (live: LivePoint[]) => live[Math.floor(random.uniform() * live.length)];

  /** Moves `point`, a copy of `parent`, once. It stays above `contour`. */
  return (point: LivePoint, parent: LivePoint, live: LivePoint[], contour: number): void => {
    let [a, b] = [pick(live), pick(live)];
    while (a === parent) a = pick(live);
    while (b === parent || b === a) b = pick(live);
    // Too few live points do not span the space, and then only the axes can.
    const kind = Number(random.uniform() < (live.length > 2 * dimension ? 0.5 : 0.9));
    if (kind === 0) shift(a.x, -1, b.x, direction);
    else {
      axis = (axis + 1) % dimension;
      const c = pick(live);
      const other = c === parent ? 0 : c.x[axis] - a.x[axis];
      direction.fill(0)[axis] = Math.hypot(a.x[axis] - b.x[axis], other);
    }

    const height = start.logDensity(point.x) + Math.log(random.uniform());
    let level = -Infinity;
    const isInside = (along: number) => {
      const logStart = start.logDensity(shift(point.x, along, direction, trial));
      return logStart > height && (level = target.logDensity(trial) - logStart) > contour;
    };
    const width = Math.exp(logWidths[kind]);
    let low = -width * random.uniform();
    let high = low + width;
    let widened = 0;
    const downward = Math.floor(MOST_WIDTHS * random.uniform());
    for (let n = downward; n > 0 && isInside(low); n--, widened++) low -= width;
    for (let n = MOST_WIDTHS - 1 - downward; n > 0 && isInside(high); n--, widened++) high += width;
    let shrinks = 0;
    for (; shrinks < MOST_SHRINKS; shrinks++) {
      const along = low + (high - low) * random.uniform();
      if (isInside(along)) {
        point.x.set(trial);
        point.level = level;
        break;
      }
      if (along < 0) low = along;
      else high = along;
    }
    // A slice is cheapest when it is widened about as often as it is shrunk.
    logWidths[kind] += 0.002 * Math.sign(widened - shrinks);
  };
}
