import type { Operation } from './operations';

/** An argument: its name in the shader, and a bound on its size. */
export interface Operand {
  name: string;
  bound: number;
}

export interface Translation {
  code: string;
  /** A bound on the result's size, if it has one. */
  bound?: number;
  /** A test for arguments outside the domain, where the CPU would give NaN. */
  undefinedIf?: string;
}

/** Values with a bound below this need no guard against overflow. */
const SAFE = 1e28;

type Translate = (a: Operand, b: Operand, c: Operand) => Translation;

const call = (name: string, ...args: Operand[]) =>
  `${name}(${args.map((arg) => arg.name).join(', ')})`;

const sum =
  (sign: '+' | '-'): Translate =>
  (a, b) => ({
    code: `${a.name} ${sign} ${b.name}`,
    bound: a.bound + b.bound,
    undefinedIf:
      Math.min(a.bound, b.bound) < SAFE
        ? undefined
        : `formula_cancels(${a.name}, ${sign === '-' ? '-' : ''}${b.name})`,
  });

const product = (a: Operand, b: Operand): Translation => ({
  code: a.bound * b.bound < SAFE ? `${a.name} * ${b.name}` : call('formula_multiply', a, b),
  bound: a.bound * b.bound,
});

const wave =
  (name: string): Translate =>
  (a) => ({
    code: call(name, a),
    bound: 1,
    undefinedIf: a.bound < SAFE ? undefined : call('formula_is_infinite', a),
  });

const extreme =
  (name: string): Translate =>
  (a, b) => ({ code: call(name, a, b), bound: Math.max(a.bound, b.bound) });

/** The operations that WGSL has, using the guards in `shaders/targets/formula.wgsl`. */
export const TRANSLATIONS: Partial<Record<Operation, Translate>> = {
  add: sum('+'),
  subtract: sum('-'),
  multiply: product,
  chain: product,
  square: (a) => product(a, a),
  divide: (a, b) => ({
    code: call('formula_divide', a, b),
    undefinedIf: call('formula_is_indeterminate', a, b),
  }),
  negate: (a) => ({ code: `-${a.name}`, bound: a.bound }),
  power: (a, b) => ({
    code: call('formula_power', a, b),
    undefinedIf: `(${a.name} < 0.0) & (${b.name} != floor(${b.name}))`,
  }),
  sqrt: (a) => ({
    code: call('formula_sqrt', a),
    bound: a.bound < SAFE ? Math.sqrt(a.bound) : Infinity,
    undefinedIf: `${a.name} < 0.0`,
  }),
  exp: (a) => ({ code: call('formula_exp', a) }),
  log: (a) => ({ code: call('formula_log', a), undefinedIf: `${a.name} < 0.0` }),
  log1p: (a) => ({ code: call('formula_log1p', a), undefinedIf: `${a.name} < -1.0` }),
  expm1: (a) => ({ code: call('formula_expm1', a) }),
  abs: (a) => ({ code: call('abs', a), bound: a.bound }),
  sign: (a) => ({ code: call('sign', a), bound: 1 }),
  floor: (a) => ({ code: call('floor', a), bound: a.bound + 1 }),
  sin: wave('formula_sin'),
  cos: wave('formula_cos'),
  tanh: (a) => ({ code: call('formula_tanh', a), bound: 1 }),
  atan2: (a, b) => ({ code: call('formula_atan2', a, b), bound: 4 }),
  logGamma: (a) => ({ code: call('formula_log_gamma', a), undefinedIf: `${a.name} <= 0.0` }),
  digamma: (a) => ({ code: call('formula_digamma', a), undefinedIf: `${a.name} <= 0.0` }),
  logErfc: (a) => ({ code: call('formula_log_erfc', a) }),
  max: extreme('max'),
  min: extreme('min'),
  less: (a, b) => ({ code: `f32(${a.name} < ${b.name})`, bound: 1 }),
  equal: (a, b) => ({ code: `f32(${a.name} == ${b.name})`, bound: 1 }),
  select: (condition, a, b) => ({
    code: `select(${b.name}, ${a.name}, ${condition.name} == 1.0)`,
    bound: Math.max(a.bound, b.bound),
  }),
  detach: (a) => ({ code: a.name, bound: a.bound }),
};
