import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { evaluate, PARAMETERS, POINTS, trees } from '../../testing/formula-trees';
import { planeTarget } from '../../testing/plane-target';
import { logErfc, logGamma } from '../compiler/special';
import { toText } from './print';

const at = (text, point, parameters?) => evaluate(planeTarget(text, parameters), point);
const { log, exp, PI } = Math;

const erfc = (x) => exp(logErfc(x));
const PLAIN_FUNCTIONS = {
  square: (a) => a * a,
  mod: (a, b) => a - b * Math.floor(a / b),
  sech: (a) => 1 / Math.cosh(a),
  clamp: (a, low, high) => Math.min(Math.max(a, low), high),
  logsumexp: (a, b) => log(exp(a) + exp(b)),
  softplus: (a) => log(1 + exp(a)),
  sigmoid: (a) => 1 / (1 + exp(-a)),
  lgamma: logGamma,
  gamma: (a) => exp(logGamma(a)),
  erf: (a) => 1 - erfc(a),
  erfc,
  Phi: (a) => erfc(-a / Math.SQRT2) / 2,
  normal_lpdf: (a) => -(a * a + log(2 * PI)) / 2,
  if: (condition, a, b) => (condition ? a : b),
};
const PLAIN_OPERATORS = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  and: (a, b) => Number(a !== 0 && b !== 0),
  or: (a, b) => Number(a !== 0 || b !== 0),
};
const COMPARISONS = {
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
};

/** The tree's value with no rewriting, or NaN once any part leaves the comfortable range. */
function plainValue(tree, names) {
  const of = (part) => plainValue(part, names);
  const strictly = (parts, combine) => {
    const values = parts.map(of);
    const value = values.some(Number.isNaN) ? NaN : combine(...values);
    return Math.abs(value) < 1e4 && (value === 0 || Math.abs(value) > 1e-4) ? value + 0 : NaN;
  };
  switch (tree.kind) {
    case 'number':
      return tree.value;
    case 'name':
      return names[tree.name];
    case 'negation':
      return 0 - of(tree.operand);
    case 'power':
      return strictly([tree.base, tree.exponent], Math.pow);
    case 'call':
      return strictly(tree.args, PLAIN_FUNCTIONS[tree.name] ?? Math[tree.name]);
    case 'series': {
      const [first, second] = [1, 2].map((k) => plainValue(tree.body, { ...names, k }));
      return tree.name === 'sum' ? first + second : first * second;
    }
    default:
      return strictly(tree.operands, (...values) =>
        tree.operators[0] in COMPARISONS
          ? Number(tree.operators.every((op, k) => COMPARISONS[op](values[k], values[k + 1])))
          : values.reduce((a, b, k) => PLAIN_OPERATORS[tree.operators[k - 1]](a, b)),
      );
  }
}

describe('random trees', () => {
  const cases = fc.sample(trees(3), { seed: 3, numRuns: 500 }).map((tree) => {
    const text = toText(tree);
    return { tree, text, target: planeTarget(text) };
  });

  test('values match a plain evaluation of the tree', () => {
    let compared = 0;
    for (const { tree, text, target } of cases) {
      for (const [x, y] of POINTS) {
        const wanted = plainValue(tree, { x, y, pi: PI, ...PARAMETERS });
        if (Number.isNaN(wanted)) continue;
        expect(evaluate(target, [x, y]).value, `${text} at ${x}, ${y}`).toBeCloseTo(wanted, 6);
        compared++;
      }
    }
    expect(compared).toBeGreaterThan(1000);
  });

  test('gradients match finite differences', () => {
    let compared = 0;
    for (const { text, target } of cases) {
      for (const point of POINTS) {
        const { value, gradient } = evaluate(target, point);
        expect(value).not.toBeNaN();
        expect(gradient.every(Number.isFinite)).toBe(true);
        gradient.forEach((slope, k) => {
          const moved = (h) => target.logDensity(Float64Array.from(point.with(k, point[k] + h)));
          const [fine, coarse] = [1e-6, 1e-5].map((h) => (moved(h) - moved(-h)) / (2 * h));
          const tolerance = 1e-4 * (1 + Math.abs(fine));
          // The two differences disagree at a jump, or where rounding swamps them.
          if (!(Math.abs(fine - coarse) < tolerance / 10 && Math.abs(value) < 1e4)) return;
          expect(Math.abs(slope - fine), `${text} at ${point}`).toBeLessThan(tolerance);
          compared++;
        });
      }
    }
    expect(compared).toBeGreaterThan(2500);
  });

  test('no value of a parameter changes the shader’s text', () => {
    for (const { text, target } of cases.slice(0, 150)) {
      for (const a of [0, 1, -2, 1e30])
        expect(planeTarget(text, { a, b: a }).shader.code, text).toBe(target.shader.code);
    }
  });
});

test('numbers reach the shader as data', () => {
  const { code, data } = planeTarget('-x^2/0.125 - 4321*abs(y - 9876)').shader;
  expect(code).not.toMatch(/4321|9876|0\.125/);
  expect([...data]).toEqual(expect.arrayContaining([8, 4321, 9876]));
});

describe('additive constants leave in float64', () => {
  test.each([
    ['-x^2/2 - y^2/2 + 1e7', 1e7],
    ['-x^2/2 - 1e7 - y^2/2', -1e7],
    ['-(x^2 + y^2 - c)/2', 5e6],
    ['a*(c - (x^2 + y^2))', 5e6],
    ['log(exp(c)*exp(-x^2/2 - y^2/2))', 1e7],
    ['log(1e-200*exp(-x^2/2 - y^2/2))', -200 * log(10)],
    ['logsumexp(c - x^2/2, c - x^2/2) - log(2) - y^2/2', 1e7],
    ['if(x < 9, c - x^2/2 - y^2/2, -inf)', 1e7],
  ])('%s', (text, offset) => {
    const target = planeTarget(text, { c: 1e7, a: 0.5 });
    expect(target.logOffset + target.logDensity(Float64Array.of(1, 2))).toBeCloseTo(
      offset - 2.5,
      7,
    );
    expect(Math.abs(target.logOffset - offset)).toBeLessThan(1);
  });

  test('a shift changes nothing else', () => {
    const [plain, shifted] = ['', '+ 1e7'].map((end) => planeTarget(`-x^2/2 - y^2/2 ${end}`));
    expect(shifted.shader).toEqual(plain.shader);
  });

  test.each(['1e9*((x > 0) - 1)', '-1e6*max(0, -5 - x)', '-softplus(1e6*(-5 - x))'])(
    'the wall %s keeps its constant',
    (wall) => expect(planeTarget(`${wall} - y^2`).logOffset).toBe(0),
  );
});

describe('logs of exponentials do not underflow', () => {
  test.each([
    ['log(exp(-50*(x-4)^2) + exp(-50*(x+4)^2))', 0, log(2) - 800, 0],
    ['log(a*exp(-x^2) + (1-a)*exp(-2*x^2))', 100, log(0.7) - 1e4, -200],
    ['log(0*exp(-x) + exp(-x^2))', 100, -1e4, -200],
    ['log((x < 0)*exp(-x) + exp(-x^2))', 100, -1e4, -200],
    ['log(x^2*exp(-x^2)/(1 + exp(x)))', 1000, log(1e6) - 1e6 - 1000, 0.002 - 2001],
    ['log(sqrt(e^(-x^2) + 2^(-3*x^2))^3)', 100, -15000, -300],
    ['log(exp(-x) - exp(-2*x))', 1000, -1000, -1],
    ['log(min(exp(-x), exp(-x^2)))', 100, -1e4, -200],
    ['log(if(x > 0, exp(-x^2), 0))', 100, -1e4, -200],
    ['log(x^400*exp(-x))', 400, 400 * log(400) - 400, 0],
    ['log(prod(k = 1..200, 1/(1 + x^2)))', 100, -200 * log(10001), -40000 / 10001],
    ['-log(cosh(x))', 1000, log(2) - 1000, -1],
    ['log(sigmoid(x)) + log1p(exp(-x))', -1000, 0, 0],
    ['exp(x)/(1 + exp(x))', 1000, 1, 0],
  ])('%s', (text, x, value, slope) => {
    const result = at(text, [x, 0]);
    expect(result.value).toBeCloseTo(value, 7);
    expect(result.gradient[0]).toBeCloseTo(slope, 7);
  });
});

describe('edges', () => {
  test.each([
    ['2*log(x) - x', -1],
    ['2*log(x) - x', 0],
    ['-log(x)/2', 0],
    ['log(-1 - x^2)', 1],
    ['sqrt(x)', -1],
    ['x^a', -1],
    ['-exp(x)', 1000],
    ['exp(x) - exp(2*x)', 1000],
    ['log(0 < x < 1)', 2],
    ['-x^2 + log(b)', 1],
    ['max(log(x), 0)', -1],
  ])('%s is zero density at x = %d', (text, x) =>
    expect(at(text, [x, 1])).toEqual({ value: -Infinity, gradient: [0, 0] }),
  );

  test.each(['-sqrt(x^2 + y^2)', '-abs(x) - abs(y)^0.5', '-hypot(x, y)^3', 'atan2(y, x)'])(
    '%s has gradient 0 at the origin',
    (text) => expect(at(text, [0, 0]).gradient.map(Math.abs)).toEqual([0, 0]),
  );

  test('a branch not taken may be undefined', () => {
    expect(at('if(x > 0, sqrt(x), 2*x)', [-1, 0])).toEqual({ value: -2, gradient: [2, 0] });
    expect(at('x > 0 and log(x) < 1', [-1, 0]).value).toBe(0);
    expect(at('sum(i = 1..d, if(i < d, x[i+1], 0))', [1, 5]).value).toBe(5);
  });

  test('a negative base takes whole powers, even from a slider', () => {
    expect(at('-x^2 + x^3 + x^-1', [-2, 0]).value).toBe(-12.5);
    expect(at('x^p', [-2, 0], { p: 3 })).toEqual({ value: -8, gradient: [12, 0] });
  });

  test('special functions have their known values', () => {
    expect(at('lgamma(x)', [0.5, 0]).value).toBeCloseTo(log(PI) / 2, 12);
    expect(at('gamma(x)', [21, 0]).value / 2432902008176640000).toBeCloseTo(1, 12);
    expect(at('lgamma(x)', [1, 0]).gradient[0]).toBeCloseTo(-0.5772156649015329, 12);
    expect(at('erf(x)', [1, 0]).value).toBeCloseTo(0.8427007929497149, 12);
    expect(at('log(Phi(x))', [-3, 0]).value).toBeCloseTo(log(0.0013498980316300933), 11);
  });
});
