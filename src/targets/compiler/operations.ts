import { logBetaBelow, logGammaAbove, logGammaBelow } from './incomplete';
import { digamma, inversePhi, logBessel0, logErfc, logGamma } from './special';

/** Zero times infinity is zero here, so an indicator can switch off an infinite term. */
export function multiply(a: number, b: number): number {
  const product = a * b;
  return product === product || a !== a || b !== b ? product : 0;
}

/** The chain rule's product. A zero also silences NaN, which a branch not taken may hold. */
export const chain = (a: number, b: number) => (a === 0 || b === 0 ? 0 : a * b);

const unlessNaN = (a: number, b: number, value: number) => (a !== a || b !== b ? NaN : value);

/** The primitive operations, in float64. NaN marks an undefined value. */
export const OPERATIONS = {
  add: (a, b) => a + b,
  subtract: (a, b) => a - b,
  multiply,
  chain,
  divide: (a, b) => a / b,
  negate: (a) => -a,
  square: (a) => a * a,
  power: (a, b) => unlessNaN(a, b, a === 1 ? 1 : a ** b),
  sqrt: (a) => Math.sqrt(a),
  exp: (a) => Math.exp(a),
  log: (a) => Math.log(a),
  log1p: (a) => Math.log1p(a),
  expm1: (a) => Math.expm1(a),
  /** log(eᵃ + eᵇ). One step while a program is traced; `roll.ts` spells it out in a loop's body. */
  logAddExp: (a, b) =>
    a === b ? a + Math.LN2 : Math.max(a, b) + Math.log1p(Math.exp(-Math.abs(a - b))),
  abs: (a) => Math.abs(a),
  sign: (a) => Math.sign(a),
  floor: (a) => Math.floor(a),
  sin: (a) => Math.sin(a),
  cos: (a) => Math.cos(a),
  tanh: (a) => Math.tanh(a),
  // Adding zero turns −0 into 0, which a GPU need not tell apart.
  atan2: (a, b) => Math.atan2(a + 0, b + 0),
  logGamma,
  digamma,
  logErfc,
  inversePhi,
  logBessel0,
  logGammaBelow,
  logGammaAbove,
  logBetaBelow,
  max: (a, b) => Math.max(a, b),
  min: (a, b) => Math.min(a, b),
  less: (a, b) => unlessNaN(a, b, Number(a < b)),
  equal: (a, b) => unlessNaN(a, b, Number(a === b)),
  /** The condition is 0 or 1. */
  select: (condition, a, b) => (condition === 1 ? a : condition === 0 ? b : NaN),
  /** The same value, held constant when differentiating. */
  detach: (a) => a,
} satisfies Record<string, (a: number, b: number, c: number) => number>;

export type Operation = keyof typeof OPERATIONS;

/** f32 cannot carry more, so on both engines a result of this size counts as infinite. */
export const INFINITE = 1e29;
