import fc from 'fast-check';
import { formulaSpec, formulaTarget } from '../targets/formula/compile';
import { FUNCTIONS } from '../targets/formula/functions';
import { LEVELS } from '../targets/formula/syntax';

export const PARAMETERS = { a: 0.7, b: -1.3 };

export const targetOf = (text, parameters = PARAMETERS) =>
  formulaTarget(formulaSpec(text, parameters));

/** The whole log density, offset included, and its gradient. */
export function evaluate(target, point) {
  const gradient = new Float64Array(target.dimension);
  const value = target.logDensityAndGradient(Float64Array.from(point), gradient);
  return { value: value + target.logOffset, gradient: [...gradient] };
}

const number = (value) => ({ kind: 'number', value });
const name = (text) => ({ kind: 'name', name: text });
const call = (text, ...args) => ({ kind: 'call', name: text, args });

/** Random syntax trees in x, y, a and b, with every function and operator of the language. */
export function trees(depth) {
  const leaf = fc.oneof(
    { weight: 3, arbitrary: fc.constantFrom('x', 'y').map(name) },
    { weight: 1, arbitrary: fc.constantFrom('a', 'b', 'pi').map(name) },
    { weight: 1, arbitrary: fc.constantFrom(0.25, 1, 2, 3, 1.7).map(number) },
  );
  if (depth === 0) return leaf;
  const child = trees(depth - 1);
  const children = (count) => fc.array(child, { minLength: count, maxLength: count });
  const chain = (level) =>
    fc
      .array(fc.constantFrom(...level), { minLength: 1, maxLength: 2 })
      .chain((operators) =>
        children(operators.length + 1).map((operands) => ({ kind: 'chain', operands, operators })),
      );
  const anyCall = fc
    .constantFrom(...Object.keys(FUNCTIONS))
    .chain((text) => children(FUNCTIONS[text].arity[0]).map((args) => call(text, ...args)));
  const logOfExponentials = children(3).map(([factor, first, second]) => {
    const product = { kind: 'chain', operands: [factor, call('exp', first)], operators: ['*'] };
    return call('log', {
      kind: 'chain',
      operands: [product, call('exp', second)],
      operators: ['+'],
    });
  });
  const exponent = fc.oneof(fc.constantFrom(2, 3, 0.5, 9).map(number), leaf);
  const series = fc.tuple(fc.constantFrom('sum', 'prod'), child).map(([text, term]) => ({
    kind: 'series',
    name: text,
    index: 'k',
    from: number(1),
    to: number(2),
    body: { kind: 'chain', operands: [term, name('k')], operators: ['/'] },
  }));
  return fc.oneof(
    { weight: 2, arbitrary: leaf },
    { weight: 8, arbitrary: fc.constantFrom(...LEVELS.slice(-2)).chain(chain) },
    { weight: 1, arbitrary: fc.constantFrom(...LEVELS.slice(0, -2)).chain(chain) },
    { weight: 6, arbitrary: anyCall },
    { weight: 1, arbitrary: logOfExponentials },
    { weight: 1, arbitrary: series },
    { weight: 1, arbitrary: child.map((operand) => ({ kind: 'negation', operand })) },
    { weight: 2, arbitrary: fc.record({ kind: fc.constant('power'), base: child, exponent }) },
  );
}

/** Points in general position, exact in f32. */
export const POINTS = [
  [0.37, 0.81],
  [-0.63, 0.29],
  [1.43, -0.57],
  [-1.19, -2.23],
  [2.61, 1.87],
].map((point) => point.map(Math.fround));
