import type { FunctionSpec } from './settings';

/** The map from a free number u to one within an interval. These are the maps that Stan uses. */
export interface Interval {
  constrain(u: number): number;
  unconstrain(x: number): number;
  logSlope(u: number): number;
  /** The derivatives of `constrain` and of `logSlope`. */
  slope(u: number): number;
  bend(u: number): number;
  holds(x: number): boolean;
}

const logistic = (u: number) => 1 / (1 + Math.exp(-u));

function intervalOf(low: number, high: number): Interval {
  const holds = (x: number) => x > low && x < high;
  if (low === -Infinity && high === Infinity)
    return {
      holds,
      constrain: (u) => u,
      unconstrain: (x) => x,
      logSlope: () => 0,
      slope: () => 1,
      bend: () => 0,
    };
  if (low === -Infinity || high === Infinity) {
    const [end, sign] = high === Infinity ? [low, 1] : [high, -1];
    return {
      holds,
      constrain: (u) => end + sign * Math.exp(u),
      unconstrain: (x) => Math.log(sign * (x - end)),
      logSlope: (u) => u,
      slope: (u) => sign * Math.exp(u),
      bend: () => 1,
    };
  }
  const width = high - low;
  return {
    holds,
    constrain: (u) => (u < 0 ? low + width * logistic(u) : high - width * logistic(-u)),
    unconstrain: (x) => Math.log(x - low) - Math.log(high - x),
    logSlope: (u) => Math.log(width) - Math.abs(u) - 2 * Math.log1p(Math.exp(-Math.abs(u))),
    slope: (u) => width * logistic(u) * logistic(-u),
    bend: (u) => -Math.tanh(u / 2),
  };
}

export const intervalsOf = ({ dimension, bounds }: FunctionSpec) =>
  Array.from({ length: dimension }, (_, k) =>
    intervalOf(bounds?.[k]?.[0] ?? -Infinity, bounds?.[k]?.[1] ?? Infinity),
  );
