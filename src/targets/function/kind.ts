import { InputError } from '../../scene/errors';
import type { Target, TargetKind } from '../target';
import { slopeByDifferences } from './differences';
import { intervalsOf } from './intervals';
import type { FunctionSpec } from './settings';

const described = (value: unknown) =>
  value instanceof Promise
    ? 'a promise'
    : value === null || value === undefined
      ? String(value)
      : `a value of type ${typeof value}`;

/** The caller's functions get a fresh copy of each point, and whatever they throw passes through. */
function functionTarget(spec: FunctionSpec): Target {
  const { dimension, names, bounds, gradient: userGradient } = spec;
  const intervals = intervalsOf(spec);
  const constrained = (free: Float64Array) => free.map((u, k) => intervals[k].constrain(u));
  let isChecked = false;

  function logDensity(free: Float64Array): number {
    const x = constrained(free);
    // Far out, rounding puts a point on its bound, where the function need not be defined.
    if (!x.every((value, k) => intervals[k].holds(value))) return -Infinity;
    const value: unknown = spec.logDensity(x);
    if (typeof value !== 'number')
      throw new InputError(
        `target.logDensity must return a number, but returned ${described(value)}.`,
      );
    if (!Number.isFinite(value)) return -Infinity;
    return free.reduce((sum, u, k) => sum + intervals[k].logSlope(u), value);
  }

  function givenGradient(free: Float64Array): Float64Array {
    const out = new Float64Array(dimension);
    const slopes = userGradient!(constrained(free), out) ?? out;
    if (slopes.length !== dimension)
      throw new InputError(
        `target.gradient must return ${dimension} numbers, but returned ${slopes.length ?? described(slopes)}.`,
      );
    return free.map((u, k) => slopes[k] * intervals[k].slope(u) + intervals[k].bend(u));
  }

  /** Near the first point of use, but off it: at a mode, a wrong gradient may be zero too. */
  function checkGradient(near: Float64Array): void {
    const moved = near.map((u, k) => u + 0.3 * Math.cos(2 * k + 1));
    const free = logDensity(moved) > -Infinity ? moved : near;
    const value = logDensity(free);
    givenGradient(free).forEach((given, k) => {
      const { slope, doubt } = slopeByDifferences(logDensity, free, k, value);
      if (Math.abs(given - slope) <= doubt + 1e-4 * Math.abs(slope)) return;
      const own = (total: number) =>
        Number(((total - intervals[k].bend(free[k])) / intervals[k].slope(free[k])).toPrecision(6));
      const point = Array.from(constrained(free).subarray(0, 8), (x) =>
        Number(x.toPrecision(6)),
      ).join(', ');
      throw new InputError(
        `target.gradient does not match target.logDensity. At (${point}${dimension > 8 ? ', …' : ''}) it gives ${own(given)} for ${names?.[k] ?? `x${k + 1}`}, and finite differences give ${own(slope)}.`,
      );
    });
    isChecked = true;
  }

  function logDensityAndGradient(free: Float64Array, out: Float64Array): number {
    const value = logDensity(free);
    out.fill(0, 0, dimension);
    if (value === -Infinity) return value;
    if (userGradient && !isChecked) checkGradient(free);
    const slopes = userGradient
      ? givenGradient(free)
      : free.map((_, k) => slopeByDifferences(logDensity, free, k, value).slope);
    slopes.forEach((slope, k) => (out[k] = Number.isFinite(slope) ? slope : 0));
    return value;
  }

  const own = (x: Float64Array) => x.subarray(0, dimension);
  return {
    dimension,
    logOffset: 0,
    wellBehaved: false,
    logDensity: (x) => logDensity(own(x)),
    logDensityAndGradient: (x, out) => logDensityAndGradient(own(x), out),
    whyNoShader: 'A JavaScript function cannot run on the GPU.',
    names,
    transform: bounds && {
      dimension,
      constrain: (free, out) => out.set(constrained(own(free))),
      unconstrain: (x, out) => out.set(own(x).map((value, k) => intervals[k].unconstrain(value))),
    },
    notices: userGradient
      ? []
      : [
          `No gradient was given, so each one takes ${2 * dimension} more calls of the log density.`,
        ],
  };
}

export const ownFunction: TargetKind<FunctionSpec> = {
  create: functionTarget,
  describe: ({ dimension, names }) => ({
    title: 'Your own function',
    names,
    drawing: 'points',
    cost: 100 * dimension,
    hints: {},
  }),
};
