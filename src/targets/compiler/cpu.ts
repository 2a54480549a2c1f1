import type { Target } from '../target';
import type { Form, Machine } from './form';
import { interpret } from './interpreter';
import { INFINITE } from './operations';
import { compileToWasm } from './wasm/module';

/** `exact` keeps the rule that zero times anything is zero. Without it, that product is NaN. */
export type MachineMaker = (form: Form, exact: boolean) => Machine;

/** WebAssembly, unless a page's policy forbids it or the browser lacks its vector instructions. */
const fastest: MachineMaker = (form, exact) => {
  try {
    return compileToWasm(form, exact);
  } catch {
    return interpret(form);
  }
};

/**
 * A form's first output as a log density. Nothing is compiled until it is called. The plain products
 * are tried first: they agree with the exact ones unless they give NaN.
 */
export function cpuEvaluators(
  form: Form,
  make: MachineMaker = fastest,
): Pick<Target, 'logDensity' | 'logDensityAndGradient'> {
  const { dimension } = form;
  let usual: Machine | undefined;
  let exact: Machine | undefined;

  function valueOn(machine: Machine, x: Float64Array): number {
    const { cells } = machine;
    for (let k = 0; k < dimension; k++) cells[k] = x[k];
    machine.value();
    return cells[dimension];
  }

  /** NaN if the value or a slope is, which `out` is then cleared of. */
  function gradientOn(machine: Machine, x: Float64Array, out: Float64Array): number {
    // Known to be whole, it needs no test of its type at each turn of a loop.
    const count = dimension | 0;
    const { cells, adjoints } = machine;
    for (let k = 0; k < count; k++) cells[k] = x[k];
    machine.gradient();
    const value = cells[count];
    let size = Math.abs(value);
    for (let k = 0; k < count; k++) size += Math.abs((out[k] = adjoints[k]));
    return size < INFINITE ? value : withoutExtremes(value, out);
  }

  function withoutExtremes(value: number, slopes: Float64Array): number {
    const isPositive = Math.abs(value) < INFINITE;
    for (let k = 0; k < dimension; k++) {
      if (slopes[k] !== slopes[k] && isPositive) value = NaN;
      if (!(isPositive && Math.abs(slopes[k]) < INFINITE)) slopes[k] = 0;
    }
    return value;
  }

  function exactly(x: Float64Array, out?: Float64Array): number {
    const wasExact = usual === (exact ??= make(form, true));
    const value = wasExact ? NaN : out ? gradientOn(exact, x, out) : valueOn(exact, x);
    // A density that needs the rule once will need it again.
    if (Math.abs(value) < INFINITE) usual = exact;
    return exact.cells[dimension];
  }

  return {
    logDensity(x) {
      let value = valueOn((usual ??= make(form, false)), x);
      if (value !== value) value = exactly(x);
      return Math.abs(value) < INFINITE ? value : -Infinity;
    },
    logDensityAndGradient(x, out) {
      let value = gradientOn((usual ??= make(form, false)), x, out);
      if (value !== value) value = exactly(x, out);
      return Math.abs(value) < INFINITE ? value : -Infinity;
    },
  };
}

/** All of a form's outputs as a function of the point. */
export function cpuMap(form: Form): (x: ArrayLike<number>, out: Float64Array) => void {
  const { dimension, outputs } = form;
  let machine: Machine | undefined;
  return (x, out) => {
    const { cells, value } = (machine ??= fastest(form, true));
    for (let k = 0; k < dimension; k++) cells[k] = x[k];
    value();
    for (let k = 0; k < outputs; k++) out[k] = cells[dimension + k];
  };
}
