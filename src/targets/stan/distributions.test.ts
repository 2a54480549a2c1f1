import { describe, expect, test } from 'vitest';
import { evaluate } from '../../testing/formula-trees';
import { values } from '../../testing/stan-distribution-values.json';
import { differences, modelAt, modelTarget } from '../../testing/stan-models';
import { DISTRIBUTIONS } from './distributions/distributions';
import { splitHead } from './library/definitions';
import { SCALAR_FUNCTIONS } from './library/scalar-functions';

const callsOf = (name) =>
  Object.entries(values).filter(([call]) =>
    new RegExp(`^${name}_l(pdf|pmf|cdf|ccdf)\\(`).test(call),
  );

/** The same call, with each decimal number as a parameter that starts at its value. */
function withParameters(call) {
  let count = 0;
  const text = call.replace(/\d+\.\d+/g, (number) => `(${number} + u[${++count}])`);
  return { count, program: `parameters { vector[${count || 1}] u; } model { target += ${text}; }` };
}

describe.each([...DISTRIBUTIONS.keys()])('%s', (name) => {
  test('has SciPy’s values, with every normalising constant', () => {
    expect(callsOf(name).length).toBeGreaterThan(0);
    for (const [call, wanted] of callsOf(name)) {
      const { count, program } = withParameters(call);
      const asData = modelAt(`parameters { real u; } model { target += ${call}; }`, [0]).value;
      const asParameters = modelAt(program, Array(count || 1).fill(0)).value;
      for (const value of [asData, asParameters])
        expect(Math.abs(value - wanted), `${call} is ${value}`).toBeLessThan(
          1e-11 * (1 + Math.abs(wanted)),
        );
    }
  });

  test('has the slopes of finite differences', () => {
    for (const [call] of callsOf(name)) {
      const target = modelTarget(withParameters(call).program);
      const origin = new Float64Array(target.dimension);
      const { gradient } = evaluate(target, origin);
      differences(target.logDensity, origin).forEach((slope, k) =>
        expect(Math.abs(gradient[k] - slope), call).toBeLessThan(1e-6 * (1 + Math.abs(slope))),
      );
    }
  });
});

describe('truncation', () => {
  test.each([
    'normal(1, 2) T[-1, 3]',
    'student_t(3, 0, 2) T[-1, 3]',
    'gamma(2.5, 1) T[0.5, 3]',
    'cauchy(0, 2) T[-1, 3]',
  ])('%s integrates to 1, and is zero outside', (tail) => {
    const target = modelTarget(`parameters { real y; } model { y ~ ${tail}; }`);
    let mass = 0;
    for (let y = -2 + 5e-4; y < 4; y += 1e-3) mass += 1e-3 * Math.exp(evaluate(target, [y]).value);
    expect(mass).toBeCloseTo(1, 6);
  });

  test('a discrete range includes both of its ends', () => {
    const chance = (n, range) =>
      Math.exp(
        modelAt(`parameters { real u; } model { ${n} ~ poisson(exp(u)) T[${range}]; }`, [1]).value,
      );
    expect(chance(2, '2, 4') + chance(3, '2, 4') + chance(4, '2, 4')).toBeCloseTo(1, 12);
    expect(chance(0, ', 1') + chance(1, ', 1')).toBeCloseTo(1, 12);
    expect(chance(1, '1, ')).toBeCloseTo(Math.E / Math.expm1(Math.E), 12);
  });

  test('each element of a vector is truncated', () => {
    const at = (model) => modelAt(`parameters { real u; } model { ${model} }`, [0.3]);
    const whole = at(`[1, 2]' ~ normal(u, 1) T[0, ];`);
    expect(whole.value).toBeCloseTo(
      at('1 ~ normal(u, 1) T[0, ]; 2 ~ normal(u, 1) T[0, ];').value,
      12,
    );
  });
});

test.each([
  '1 ~ normal(0, u)',
  '1 ~ bernoulli(2 - u)',
  'u ~ exponential(1)',
  'u ~ uniform(0, 1)',
  '0 ~ poisson(u)',
  'target += log_sum_exp(0, gamma_lpdf(1 | 2, u))',
])('%s has zero density at u = -1', (statement) =>
  expect(modelAt(`parameters { real u; } model { ${statement}; }`, [-1])).toEqual({
    value: -Infinity,
    gradient: [0],
  }),
);

test.each(Object.keys(SCALAR_FUNCTIONS).filter((head) => !head.endsWith('()')))(
  '%s has the slopes of finite differences',
  (head) => {
    const [name, args] = splitHead(head);
    const target = modelTarget(
      `parameters { vector[3] u; } model { target += ${name}(${args.map((_, k) => `u[${k + 1}]`)}); }`,
    );
    const points = [
      [0.7, 0.3, 0.45],
      [2.3, 1.6, 0.45],
      [-0.4, -1.3, 2.2],
    ].map((point) => Float64Array.from(point));
    const defined = points.filter((point) => target.logDensity(point) > -Infinity);
    expect(defined.length).toBeGreaterThan(0);
    for (const point of defined) {
      const { gradient } = evaluate(target, point);
      differences(target.logDensity, point).forEach((slope, k) =>
        expect(gradient[k]).toBeCloseTo(slope, 5),
      );
    }
  },
);
