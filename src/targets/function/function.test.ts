import { expect, test } from 'vitest';
import { InputError, parseScene, run, score } from '../../index';
import { checkSamples } from '../../metrics/check-samples';
import { randomStream } from '../../numerics/random';
import { METHOD_NAMES } from '../../scene/method-settings';
import { evaluate } from '../../testing/formula-trees';
import { constrained, differences } from '../../testing/stan-models';
import { createTarget } from '../create-target';
import { targetKey } from '../target-key';

/** A Gamma(3, 1), a Beta(2, 3) and a reflected exponential, whose integral is 2 × 1/12 × 1. */
const BOUNDED = {
  dimension: 3,
  names: ['rate', 'share', 'drop'],
  bounds: [
    [0, null],
    [0, 1],
    [-Infinity, 2],
  ],
  logDensity: ([a, p, c]) => 2 * Math.log(a) - a + Math.log(p) + 2 * Math.log(1 - p) + c - 2,
  gradient: ([a, p]) => [2 / a - 1, 1 / p - 2 / (1 - p), 1],
};
const NORMAL = { dimension: 2, logDensity: ([x, y]) => -(x * x + y * y) / 2 };
const SMALL = { particles: 64, samples: 64 };
const targetOf = (spec) => createTarget(parseScene({ target: spec }).target);

test.each([
  ['a returned gradient', BOUNDED.gradient],
  ['a gradient written in place', (x, out) => out.set(BOUNDED.gradient(x))],
  ['no gradient', undefined],
])('with %s, the slopes include the bounds’ Jacobian', (_what, gradient) => {
  const target = targetOf({ ...BOUNDED, gradient });
  const free = Float64Array.of(0.4, -1.2, 0.7);
  const slopes = evaluate(target, free).gradient;
  differences(target.logDensity, free).forEach((slope, k) =>
    expect(slopes[k]).toBeCloseTo(slope, 6),
  );
  const back = new Float64Array(3);
  target.transform.unconstrain(constrained(target, free), back);
  back.forEach((value, k) => expect(value).toBeCloseTo(free[k], 12));
});

test('a run gives log Z, and named samples on the caller’s scale', async () => {
  const { logZ, samples, names, engine } = await run(
    { target: BOUNDED, particles: 1000, samples: 1000 },
    { engine: 'cpu' },
  );
  expect([names, engine]).toEqual([BOUNDED.names, 'cpu']);
  expect(Math.abs(logZ - Math.log(1 / 6))).toBeLessThan(0.12);
  const mean = (k) =>
    samples.positions.filter((_, at) => at % 3 === k).reduce((a, b) => a + b) / samples.count;
  [
    [3, 1.7],
    [0.4, 0.2],
    [1, 1],
  ].forEach(([wanted, sd], k) => expect(Math.abs(mean(k) - wanted)).toBeLessThan(0.2 * sd));
});

test('points are scored against a function, and a missed mode is seen', async () => {
  const random = randomStream(1, 'draws');
  const points = {
    count: 400,
    dimension: 1,
    positions: Float64Array.from({ length: 400 }, random.normal),
  };
  const [single, double] = [0, 12].map((far) =>
    parseScene({
      target: { dimension: 1, logDensity: ([x]) => -Math.min(x ** 2, (x - far) ** 2) / 2 },
    }),
  );
  expect(score(single, points).rows).toBe(400);
  expect((await checkSamples(single, points)).verdict.level).toBe('good');
  expect((await checkSamples(double, points)).verdict.level).toBe('bad');
});

test('a wrong gradient is caught, even where the first point is the mode', () => {
  const target = targetOf({ ...NORMAL, names: ['a', 'b'], gradient: ([x, y]) => [-x, -2 * y] });
  expect(() => evaluate(target, [0, 0])).toThrow(/does not match.* for b, and finite differences/);
});

test('a right gradient is checked once', () => {
  let calls = 0;
  const logDensity = ([x]) => (calls++, 1e7 - Math.abs(x));
  const target = targetOf({ dimension: 1, logDensity, gradient: ([x]) => [-Math.sign(x)] });
  evaluate(target, [0]);
  calls = 0;
  expect(evaluate(target, [2]).gradient).toEqual([-1]);
  expect(calls).toBe(1);
});

test.each(METHOD_NAMES)('an exception reaches the caller of %s whole', async (method) => {
  const thrown = new RangeError('my own');
  let calls = 0;
  const logDensity = (x) => {
    if (++calls === 1500) throw thrown;
    return NORMAL.logDensity(x);
  };
  await expect(
    run({ target: { ...NORMAL, logDensity }, method, ...SMALL }, { engine: 'cpu' }),
  ).rejects.toBe(thrown);
});

test('NaN is zero density, and a function that changes its argument harms nothing', () => {
  const target = targetOf({ dimension: 1, logDensity: (x) => Math.log((x[0] *= 2)) });
  const point = Float64Array.of(0.5);
  expect([target.logDensity(point), point[0]]).toEqual([0, 0.5]);
  expect(evaluate(target, [-1])).toEqual({ value: -Infinity, gradient: [0] });
});

test.each([
  [{ ...NORMAL, logDensity: async () => 0 }, /must return a number, but returned a promise/],
  [{ ...NORMAL, gradient: () => [0] }, /must return 2 numbers, but returned 1/],
  [{ ...NORMAL, names: ['a'] }, /names has 1 entries/],
  [{ ...NORMAL, bounds: [[1, 0], null] }, /bounds.0 must have its lower end first/],
  [{ kind: 'function', dimension: 2, logDensity: 'x => 0' }, /must be a JavaScript function/],
])('bad input %#', (spec, message) => {
  const attempt = () => evaluate(targetOf(spec), [0, 0]);
  expect(attempt).toThrow(InputError);
  expect(attempt).toThrow(message);
});

test('targets that differ only in their function have different keys', () => {
  expect(targetKey({ ...NORMAL })).toBe(targetKey(NORMAL));
  expect(targetKey({ ...NORMAL, logDensity: () => 0 })).not.toBe(targetKey(NORMAL));
});
