import type { Node } from '../compiler/graph';
import type { Operation } from '../compiler/operations';
import type { Algebra } from './algebra';

interface FormulaFunction {
  /** The fewest and the most arguments. */
  arity: [number, number];
  build(g: Algebra, ...args: Node[]): Node;
  /** Without a bracket after it, the name is a parameter. */
  alsoParameter?: boolean;
}

type Build = FormulaFunction['build'];

const taking = (count: number, build: Build): FormulaFunction => ({ arity: [count, count], build });
const unary = (build: Build) => taking(1, build);
const variadic = (build: Build): FormulaFunction => ({ arity: [2, Infinity], build });
const primitive = (op: Operation, count = 1) => taking(count, (g, ...args) => g.apply(op, ...args));

const exp: Build = (g, a) => g.apply('exp', a);
const negate: Build = (g, a) => g.apply('negate', a);
const half: Build = (g, a) => g.apply('multiply', 0.5, a);
const log1p: Build = (g, a) => g.log(g.apply('add', 1, a));
const logTo: Build = (g, a, base) => g.divide(g.log(a), g.log(base));
const softplus: Build = (g, a) => log1p(g, exp(g, a));
const cosh: Build = (g, a) => half(g, g.apply('add', exp(g, a), exp(g, negate(g, a))));
const erfc: Build = (g, a) => exp(g, g.apply('logErfc', a));
const otherLeg: Build = (g, a) => g.apply('sqrt', g.apply('subtract', 1, g.apply('square', a)));
/** log(a + √(a² + shift)), which is asinh or acosh. */
const area = (g: Algebra, a: Node, shift: number) =>
  g.log(g.apply('add', a, g.apply('sqrt', g.apply('add', g.apply('square', a), shift))));

/** The functions of the language, each in terms of the primitive operations. */
export const FUNCTIONS: Record<string, FormulaFunction> = {
  exp: primitive('exp'),
  log: { arity: [1, 2], build: (g, a, base) => (base ? logTo(g, a, base) : g.log(a)) },
  log2: unary((g, a) => logTo(g, a, g.number(2))),
  log10: unary((g, a) => logTo(g, a, g.number(10))),
  log1p: unary(log1p),
  expm1: unary((g, a) => g.apply('subtract', exp(g, a), 1)),
  sqrt: primitive('sqrt'),
  cbrt: unary((g, a) =>
    g.apply('multiply', g.apply('sign', a), g.apply('power', g.apply('abs', a), 1 / 3)),
  ),
  square: primitive('square'),
  pow: taking(2, (g, a, b) => g.power(a, b)),
  abs: primitive('abs'),
  sign: primitive('sign'),
  floor: primitive('floor'),
  ceil: unary((g, a) => negate(g, g.apply('floor', negate(g, a)))),
  round: unary((g, a) => g.apply('floor', g.apply('add', a, 0.5))),
  mod: taking(2, (g, a, b) =>
    g.apply('subtract', a, g.apply('multiply', b, g.apply('floor', g.divide(a, b)))),
  ),
  sin: primitive('sin'),
  cos: primitive('cos'),
  tan: unary((g, a) => g.divide(g.apply('sin', a), g.apply('cos', a))),
  asin: unary((g, a) => g.apply('atan2', a, otherLeg(g, a))),
  acos: unary((g, a) => g.apply('atan2', otherLeg(g, a), a)),
  atan: unary((g, a) => g.apply('atan2', a, 1)),
  atan2: primitive('atan2', 2),
  sinh: unary((g, a) => half(g, g.apply('subtract', exp(g, a), exp(g, negate(g, a))))),
  cosh: unary(cosh),
  tanh: primitive('tanh'),
  sech: unary((g, a) => g.divide(1, cosh(g, a))),
  asinh: unary((g, a) =>
    g.choose(g.apply('less', a, 0), negate(g, area(g, negate(g, a), 1)), area(g, a, 1)),
  ),
  acosh: unary((g, a) => area(g, a, -1)),
  atanh: unary((g, a) => half(g, g.apply('subtract', log1p(g, a), log1p(g, negate(g, a))))),
  min: variadic((g, ...args) => g.reduce('min', args)),
  max: variadic((g, ...args) => g.reduce('max', args)),
  clamp: taking(3, (g, a, low, high) => g.apply('min', g.apply('max', a, low), high)),
  hypot: variadic((g, ...args) => {
    const squares = args.map((a) => g.apply('square', a));
    return g.apply('sqrt', g.reduce('add', squares));
  }),
  logsumexp: variadic((g, ...args) => {
    const terms = args.map((a) => exp(g, a));
    return g.log(g.reduce('add', terms));
  }),
  softplus: unary(softplus),
  sigmoid: unary((g, a) => exp(g, negate(g, softplus(g, negate(g, a))))),
  lgamma: primitive('logGamma'),
  gamma: { ...unary((g, a) => exp(g, g.apply('logGamma', a))), alsoParameter: true },
  erf: unary((g, a) => g.apply('subtract', 1, erfc(g, a))),
  erfc: unary(erfc),
  Phi: {
    ...unary((g, a) => half(g, erfc(g, g.apply('multiply', -Math.SQRT1_2, a)))),
    alsoParameter: true,
  },
  normal_lpdf: {
    arity: [1, 3],
    build: (g, a, mean = g.number(0), sd = g.number(1)) => {
      const z = g.divide(g.apply('subtract', a, mean), sd);
      const logScale = g.apply('add', g.apply('log', sd), 0.5 * Math.log(2 * Math.PI));
      return negate(g, g.apply('add', half(g, g.apply('square', z)), logScale));
    },
  },
  if: taking(3, (g, condition, a, b) => g.choose(condition, a, b)),
};

const ALIASES = {
  log: ['ln'],
  pow: ['power'],
  abs: ['fabs', 'absolute'],
  sign: ['sgn'],
  asin: ['arcsin'],
  acos: ['arccos'],
  atan: ['arctan'],
  atan2: ['arctan2'],
  asinh: ['arcsinh'],
  acosh: ['arccosh'],
  atanh: ['arctanh'],
  min: ['minimum', 'fmin', 'pmin'],
  max: ['maximum', 'fmax', 'pmax'],
  clamp: ['clip'],
  logsumexp: ['logaddexp', 'log_sum_exp'],
  sigmoid: ['expit', 'logistic', 'inv_logit'],
  lgamma: ['gammaln', 'loggamma'],
  gamma: ['Γ'],
  Phi: ['Φ', 'pnorm', 'normcdf'],
  normal_lpdf: ['std_normal_lpdf'],
  if: ['where', 'ifelse'],
};

const SPELLINGS = new Map([
  ...Object.keys(FUNCTIONS).map((name) => [name, name] as const),
  ...Object.entries(ALIASES).flatMap(([name, others]) =>
    others.map((other) => [other, name] as const),
  ),
]);

/** The key in `FUNCTIONS` of a typed name, which may be capitalised. */
export const functionNamed = (typed: string) =>
  SPELLINGS.get(typed) ?? SPELLINGS.get(typed.toLowerCase());
