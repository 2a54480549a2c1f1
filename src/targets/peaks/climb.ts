import { dot } from '../../numerics/sums';
import type { Target } from '../target';

export type Surface = Pick<Target, 'logDensity' | 'logDensityAndGradient'>;

export interface Climbed {
  x: Float64Array;
  height: number;
}

const MEMORY = 10;
const TRIES = 24;
/** A climb ends after this many steps in a row that gain next to nothing. */
const CALM_STEPS = 3;
const NO_GAIN = 1e-6;
/** A climb that gets this far is running away. */
export const FARTHEST = 1e15;

interface Place extends Climbed {
  slope: Float64Array;
}

interface Curvature {
  step: Float64Array;
  fall: Float64Array;
  inverse: number;
}

/** L-BFGS's two loops: the slope, turned by the curvature met so far. */
function direction(slope: Float64Array, memory: Curvature[], reach: number): Float64Array {
  const way = slope.slice();
  const add = (v: Float64Array, times: number) => {
    for (let k = 0; k < way.length; k++) way[k] += times * v[k];
  };
  const parts = memory.map(({ step, fall, inverse }) => {
    const part = inverse * dot(step, way);
    add(fall, -part);
    return part;
  });
  for (let k = 0; k < way.length; k++) way[k] *= reach;
  for (let m = memory.length - 1; m >= 0; m--)
    add(memory[m].step, parts[m] - memory[m].inverse * dot(memory[m].fall, way));
  return way;
}

function along(surface: Surface, from: Place, way: Float64Array, length: number): Place {
  const [x, slope] = [new Float64Array(way.length), new Float64Array(way.length)];
  for (let k = 0; k < x.length; k++) x[k] = from.x[k] + length * way[k];
  return { x, slope, height: surface.logDensityAndGradient(x, slope) };
}

/** Shortens the step until it gains, or lengthens it while the ground keeps rising as fast. */
function lineSearch(surface: Surface, from: Place, way: Float64Array) {
  const rise = dot(way, from.slope);
  let [best, metEdge, length] = [from, false, 1];
  for (let tries = 0; tries < TRIES && rise > 0; tries++) {
    const next = along(surface, from, way, length);
    metEdge ||= next.height === -Infinity;
    if (next.height > best.height && next.height >= from.height + 1e-4 * length * rise) {
      best = next;
      if (length < 1 || dot(way, next.slope) < 0.3 * rise) break;
      length *= 4;
    } else if (best !== from || length * rise < 1e-3 * NO_GAIN) break;
    else {
      // The top of the parabola through both heights, within limits.
      const top = (0.5 * length * rise) / (from.height + length * rise - next.height);
      length *= Math.min(0.5, Math.max(next.height > -Infinity ? 0.02 : 0.25, top || 0));
    }
  }
  return { best, metEdge };
}

/** Marks the coordinates in which the slope leads straight out of the support. */
function blocked(surface: Surface, { x, slope }: Place, way: Float64Array): Uint8Array {
  return Uint8Array.from(x, (value, k) => {
    const nudge = Math.sign(slope[k]) * (1e-2 * Math.abs(way[k]) + 1e-12 * Math.abs(value));
    return surface.logDensity(x.with(k, value + nudge)) === -Infinity ? 1 : 0;
  });
}

/** Runs uphill from `start` by L-BFGS, and slides along the walls of a bounded density. */
export function climb(
  surface: Surface,
  start: Float64Array,
  steps: number,
  onStep?: (x: Float64Array) => void,
): Climbed {
  const slope = new Float64Array(start.length);
  let here: Place = { x: start, slope, height: surface.logDensityAndGradient(start, slope) };
  let walls: Uint8Array | undefined;
  const free = (v: Float64Array) => (walls ? v.map((value, k) => (walls![k] ? 0 : value)) : v);
  const firstReach = (length: number) => length / (Math.hypot(...free(here.slope)) || 1);
  let memory: Curvature[] = [];
  let reach = firstReach(0.1);
  for (let turn = 0, calm = 0; turn < steps && calm < CALM_STEPS; turn++) {
    const way = direction(free(here.slope), memory, reach);
    const { best, metEdge } = lineSearch(surface, here, way);
    const step = best.x.map((value, k) => value - here.x[k]);
    const fall = free(best.slope.map((value, k) => here.slope[k] - value));
    const [gain, bend] = [best.height - here.height, dot(step, fall)];
    here = best;
    onStep?.(here.x);
    if (!here.x.every((value) => Math.abs(value) < FARTHEST)) break;
    calm = gain < NO_GAIN ? calm + 1 : 0;
    if (metEdge && dot(step, step) < 1e-4 * dot(way, way)) {
      walls = blocked(surface, here, way);
      [memory, reach] = [[], firstReach(0.1 * Math.hypot(...way))];
    } else if (bend > 1e-14 * Math.sqrt(dot(step, step) * dot(fall, fall))) {
      memory = [{ step, fall, inverse: 1 / bend }, ...memory.slice(0, MEMORY - 1)];
      reach = bend / dot(fall, fall);
    } else [memory, reach] = [[], firstReach(3 * Math.hypot(...step) || 1e-6)];
  }
  return here;
}
