import { stanSpec, stanTarget } from '../targets/stan/compile';
import { evaluate } from './formula-trees';

export const modelTarget = (program, data?) => stanTarget(stanSpec(program, data));

/** The whole log density and its gradient, at a point on the unconstrained scale. */
export const modelAt = (program, point, data?) => evaluate(modelTarget(program, data), point);

export const irregularPoint = (dimension, phase = 0) =>
  Float64Array.from({ length: dimension }, (_, k) => 0.8 * Math.sin(1 + 2.4 * k + phase));

/** Central differences of a function that gives a number. */
export const differences = (f, x, step = 1e-6) =>
  Array.from(
    x,
    (value, k) => (f(x.with(k, value + step)) - f(x.with(k, value - step))) / (2 * step),
  );

export function constrained(target, free) {
  const out = new Float64Array(target.transform.dimension);
  target.transform.constrain(free, out);
  return out;
}
