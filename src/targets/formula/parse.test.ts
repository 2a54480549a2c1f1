import fc from 'fast-check';
import katex from 'katex';
import { describe, expect, test } from 'vitest';
import { LIMITS } from '../../scene/limits';
import { evaluate, targetOf, trees } from '../../testing/formula-trees';
import { FormulaError, formulaSpec, formulaTarget, inspectFormula } from './compile';
import { parseFormula } from './parse';
import { toText } from './print';
import { toTex } from './tex';

const withoutPlaces = (tree) =>
  JSON.parse(JSON.stringify(tree, (key, value) => (/^(start|end)$/.test(key) ? undefined : value)));

function errorOf(action) {
  try {
    action();
  } catch (error) {
    if (error instanceof FormulaError) return error;
    throw error;
  }
  throw new Error('The formula was accepted.');
}

describe('spellings', () => {
  test.each([
    ['-x**2 − y²', '-x^2 - y^2'],
    ['2x + 3(x+1)(y-1) y', '2*x + 3*(x + 1)*(y - 1)*y'],
    ['2πσ² × x·y ÷ 3', '2*pi*σ^2*x*y/3'],
    ['x_min + x_i x_j', 'x_min + x[i]*x[j]'],
    ['xy^2 + x1x2', 'x*y^2 + x[1]*x[2]'],
    ['ln(x) + np.log(x) + Math.exp(x) + math.pi + Math.PI', 'log(x) + log(x) + exp(x) + pi + pi'],
    ['2e-3 + 2e + 2e^-x^2 + 2exp(x) + .5 + 1.', '0.002 + 2*e + 2*e^-x^2 + 2*exp(x) + 0.5 + 1'],
    ['x⁻¹ + x₁² + √x + sin²(x) + ½y', 'x^-1 + x[1]^2 + sqrt(x) + sin(x)^2 + 0.5*y'],
    ['-x^2/2s^2 - 1/2x^2 - 1/2 k y^2 + 1/2pi', '-x^2/2/s^2 - 1/2*x^2 - 1/2*k*y^2 + 1/2/pi'],
    ['-||x| - 1| - 2|y| + log|x|', '-abs(abs(x) - 1) - 2*abs(y) + log(abs(x))'],
    ['x > 0 && y ≥ 1 || x < -1 ? 0 : -∞', 'if(x > 0 and y >= 1 or x < -1, 0, -inf)'],
    ['-x if x > 0 else -np.inf', 'if(x > 0, -x, -inf)'],
    ['np.max([x, y]) + gamma*gamma(x)', 'max(x, y) + gamma*gamma(x)'],
    ['-x^2 # the bowl\r\n\t- [y - {x}]^2', '-x^2 - (y - x)^2'],
  ])('%s', (typed, usual) => expect(toText(parseFormula(typed))).toBe(usual));

  test.each([
    'sum(i in 1:d, x_i^2)',
    'sum(i = 1 to d, xi^2)',
    'sum(i=1,d, x(i)^2)',
    'sum(i, 1, d, x[i]^2)',
    'sum(x[i]^2, i, 1, d)',
    'sum(x[i]^2, i = 1..d)',
    'sum(x[i]**2 for i in 1..d)',
    'Σ_{i=1}^d x_{i}^2',
    'sum(x_i^2)',
    'np.sum(x**2)',
  ])('%s', (typed) => expect(toText(parseFormula(typed))).toBe('sum(i = 1..d, x[i]^2)'));

  test('a printed tree parses back to itself, and typesets', () => {
    const property = fc.property(trees(3), (tree) => {
      const parsed = parseFormula(toText(tree));
      expect(withoutPlaces(parsed)).toEqual(withoutPlaces(tree));
      katex.renderToString(toTex(parsed), { strict: true, output: 'mathml' });
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });

  test('TeX keeps the brackets that carry meaning', () => {
    const plain = (text) =>
      inspectFormula(text).tex.replace(/\\(left|right|mathopen\{\}|,)| /g, '');
    expect(plain('(-x)^2 - (y - 1)')).toBe('(-x)^{2}-(y-1)');
    expect(plain('-(x + y)/(2*sigma_1)')).toBe('-\\frac{x+y}{2\\sigma_{1}}');
    expect(plain('x*2*-y')).toBe('x\\cdot2(-y)');
  });
});

describe('what a formula needs', () => {
  test.each([
    ['-x^2', 1],
    ['-y^2', 2],
    ['-x1^2', 1],
    ['x_3 + x32', 32],
    ['sum(i = 1..4, x[2*i - 1]*x[2i])', 8],
    ['sum(i = 1..d-1, x[i+1]) + x5', 5],
  ])('%s has dimension %i', (text, dimension) =>
    expect(formulaSpec(text).dimension).toBe(dimension),
  );

  test('d is the dimension only where it counts', () => {
    expect(formulaSpec('-sum(x^2)/d', {}, 7)).toMatchObject({ dimension: 7, parameters: {} });
    expect(formulaSpec('-d*x^2', {}, 7)).toMatchObject({ dimension: 1, parameters: { d: 1 } });
  });

  test('parameters keep their values, new ones are 1, and unused ones go', () => {
    const { parameters } = formulaSpec('a*(x - x0) + constructor', { a: 3, old: 2 });
    expect(parameters).toEqual({ a: 3, x0: 1, constructor: 1 });
  });
});

describe('errors point at the place', () => {
  test.each([
    ['-x^2 + lgo(y)', 'lgo', /Did you mean "log"/],
    ['-(x^2 + exp(y)', '(', /never closed/],
    ['(x + 1]', ']', /Expected "\)"/],
    ['x + y)', ')', /closes nothing/],
    ['x^2 -', '-', /Expected a value after/],
    ['x + * y', '*', /Expected a value before/],
    ['-x^2/2exp(y)', 'exp(y)', /divide or multiply/],
    ['sum(x[i] for i in range(3))', 'range', /include both ends/],
    ['x 2', '2', /operator is missing/],
    ['-0,5*x', ',', /decimals with a point/],
    ['p = -x^2', '=', /right-hand side/],
    ['sin x', 'sin', /with brackets/],
    ['atan2(x)', 'atan2(x)', /takes 2 arguments, not 1/],
    ['x + $', '$', /no meaning/],
    ['x + 😀', '😀', /no meaning/],
    ['np.foo*x', 'np.foo', /Unknown function/],
    ['mu[1]', 'mu', /Only x takes an index/],
    ['x1 + x33', 'x33', /x1 to x32/],
    ['x[0]', 'x[0]', /x1 to x32/],
    ['(x - x1)^2', 'x1', /same coordinate/],
    ['sum(i = 1..n, x[i])', 'n', /only numbers, d/],
    ['x[3/2]', '3/2', /whole number/],
    ['sum(i = 1..d, x[i+1])', 'x[i+1]', /dimension is 3/],
    ['1e999', '1e999', /too large/],
    ['  ', '', /empty/],
  ])('%s', (text, place, reason) => {
    const error = errorOf(() => inspectFormula(text));
    expect(text.slice(error.start, error.end)).toBe(place);
    expect(error.reason).toMatch(reason);
  });

  test('a name with no value is refused, with carets and the nearest name', () => {
    const spec = { ...formulaSpec('-x^2\n- y^2/sigam'), parameters: { sigma: 2 } };
    const { message } = errorOf(() => formulaTarget(spec));
    expect(message).toMatch(/Did you mean "sigma"\?\n {2}- y\^2\/sigam\n {8}\^{5}$/);
  });

  test('any text is either read or refused with a place inside it', () => {
    const piece = fc.constantFrom(
      ...'x y a 2 .5 ( ) [ ] | + - * / ^ , .. = < ? : _ ² sum( i=1..2, log( if( max( for { }'.split(
        ' ',
      ),
    );
    const property = fc.property(fc.array(piece, { maxLength: 8 }), (pieces) => {
      const text = pieces.join('');
      try {
        katex.renderToString(inspectFormula(text).tex, { output: 'mathml' });
      } catch (error) {
        expect(error).toBeInstanceOf(FormulaError);
        expect(0 <= error.start && error.start <= error.end && error.end <= text.length).toBe(true);
      }
    });
    fc.assert(property, { seed: 2, numRuns: 3000 });
  });
});

describe('limits', () => {
  const deep = LIMITS.formulaNesting + 1;
  test.each([
    ['length', 'x+'.repeat(LIMITS.formulaLength / 2) + 'x', /10,000 characters/],
    ['brackets', `${'('.repeat(deep)}x${')'.repeat(deep)}`, /64 levels/],
    ['signs', `${'-'.repeat(5000)}x`, /64 levels/],
    ['powers', `${'x^'.repeat(4000)}x`, /64 levels/],
    ['conditionals', `${'x?1:'.repeat(2000)}x`, /64 levels/],
    ['parameters', Array.from({ length: 33 }, (_, k) => `a${k}`).join('+'), /32 parameters/],
    ['a huge sum', 'sum(i=1..1e9, sum(j=1..1e9, 1))', /too large/],
    ['operations', 'sum(k=1..3000, sin(k*x))', /too large/],
  ])('%s', (_, text, reason) => expect(errorOf(() => inspectFormula(text)).reason).toMatch(reason));

  test.each([
    ['flat', 'x+'.repeat(LIMITS.formulaLength / 2 - 1) + 'x'],
    ['deep', `${'softplus('.repeat(LIMITS.formulaNesting)}x${')'.repeat(LIMITS.formulaNesting)}`],
    ['shared', `log(${'(exp(x)+'.repeat(30)}y${')^7'.repeat(30)})`],
  ])('the largest %s formula compiles', (_, text) =>
    expect(formulaTarget(formulaSpec(text)).logDensity(Float64Array.of(0.5, 0.5))).not.toBeNaN(),
  );
});

describe('spellings from R, Stan and TeX', () => {
  const valueOf = (text) => evaluate(targetOf(text, { sigma_1: 2 }), [0.6, 1.7]).value;
  const logNormal = -0.5 * (0.4 / 2) ** 2 - Math.log(2 * Math.sqrt(2 * Math.PI));

  test.each([
    'dnorm(x, 1, 2, log = TRUE)',
    'dnorm(x, 1, 2, TRUE);',
    'log(dnorm(sd = 2, x, mean = 1))',
    'log(dnorm(x, 1, 2, log = FALSE))',
    'normal_lpdf(x | 1, 2)',
    'normal_lpdf((abs(x)) | (|-1|), 2)',
    'return normal_lpdf(x, 1, 2);',
    '-\\frac{\\left(x - 1\\right)^{2}}{2\\,\\sigma_1^2} - \\log(\\sigma_{1} \\sqrt{2\\pi})',
  ])('%s', (text) => expect(valueOf(text)).toBeCloseTo(logNormal, 12));

  test.each([
    ['x[0]', /Write x\[1\] for the first/],
    ['gamma_lpdf(x | 2, 1)', /Stan program/],
    ['dnorm(x, scale = 2)', /mean, sd, log/],
    ['dnorm(x, log = y)', /TRUE or FALSE/],
    ['\\frac12', /\\frac\{x\^2\}\{2\}/],
    ['\\int x', /Unknown function "int"/],
  ])('%s is refused with the spelling to use', (text, message) =>
    expect(() => inspectFormula(text)).toThrow(message),
  );
});
