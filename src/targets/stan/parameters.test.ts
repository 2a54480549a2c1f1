import { expect, test } from 'vitest';
import { evaluate } from '../../testing/formula-trees';
import { constrained, differences, irregularPoint, modelTarget } from '../../testing/stan-models';

function logDeterminant(rows) {
  let sum = 0;
  for (let k = 0; k < rows.length; k++) {
    rows.push(...rows.splice(k).sort((a, b) => Math.abs(b[k]) - Math.abs(a[k])));
    sum += Math.log(Math.abs(rows[k][k]));
    for (let i = k + 1; i < rows.length; i++)
      rows[i] = rows[i].map((value, j) => value - (rows[i][k] / rows[k][k]) * rows[k][j]);
  }
  return sum;
}

const all = () => true;
const lower = (i, j) => j <= i;
const strictlyLower = (i, j) => j < i;

/** Declarations, with the elements that the density is a density of. */
test.each([
  ['real<lower=-2> a; real<upper=3> b; real<lower=a, upper=a + 2> c', all],
  ['real<lower=0> s; vector<offset=1, multiplier=s>[2] z', all],
  [
    "vector<lower=[0, negative_infinity()]', upper=5>[2] v; matrix<lower=0>[2, 3] M; real<upper=0> old[2, 2]",
    all,
  ],
  ['ordered[3] o; array[2] positive_ordered[2] p', all],
  ['simplex[4] p', (i) => i < 4],
  ['array[2] simplex[3] p', (_i, j) => j < 3],
  ['cholesky_factor_cov[3, 2] L', lower],
  ['cov_matrix[3] S', lower],
  ['cholesky_factor_corr[4] L', strictlyLower],
  ['corr_matrix[4] R', strictlyLower],
])('%s has the Jacobian of its map, and an inverse', (declarations, isFree) => {
  const target = modelTarget(`parameters { ${declarations}; }`);
  const free = irregularPoint(target.dimension);
  const jacobian = target.names.flatMap((name, k) =>
    isFree(...name.split('.').slice(1).map(Number))
      ? [differences((u) => constrained(target, u)[k], free)]
      : [],
  );
  expect(jacobian.length).toBe(target.dimension);
  expect(evaluate(target, free).value).toBeCloseTo(logDeterminant(jacobian), 6);
  const back = new Float64Array(target.dimension);
  target.transform.unconstrain(constrained(target, free), back);
  back.forEach((value, k) => expect(value).toBeCloseTo(free[k], 10));
});

test('a vector that sums to zero keeps its length', () => {
  const target = modelTarget('parameters { sum_to_zero_vector[4] z; }');
  const free = irregularPoint(3);
  const z = constrained(target, free);
  expect(z.reduce((a, b) => a + b)).toBeCloseTo(0, 12);
  expect(Math.hypot(...z)).toBeCloseTo(Math.hypot(...free), 12);
});

test('the LKJ prior on a Cholesky factor integrates to 1', () => {
  const target = modelTarget(
    'parameters { cholesky_factor_corr[3] L; } model { L ~ lkj_corr_cholesky(1.7); }',
  );
  const axis = Array.from({ length: 41 }, (_, k) => 0.3 * (k - 20));
  let mass = 0;
  for (const a of axis)
    for (const b of axis) for (const c of axis) mass += Math.exp(evaluate(target, [a, b, c]).value);
  expect(mass * 0.3 ** 3).toBeCloseTo(1, 5);
});

test('columns have Stan’s names and order, and long transformed parameters are left out', () => {
  const target = modelTarget(`parameters { array[2] vector[2] a; }
    transformed parameters { vector[900] fitted = rep_vector(a[1, 1], 900); real gap = a[2, 1] - a[1, 2]; real unset; }`);
  expect(target.names).toEqual(['a.1.1', 'a.2.1', 'a.1.2', 'a.2.2', 'gap']);
  expect([...constrained(target, Float64Array.of(1, 2, 5, 9))]).toEqual([1, 5, 2, 9, 3]);
  expect(target.notices.join()).toMatch(/leave out fitted, unset/);
});

test('a point that breaks a bound has no free coordinates', () => {
  const out = new Float64Array(1);
  modelTarget('parameters { real<lower=0> s; }').transform.unconstrain(Float64Array.of(-1), out);
  expect(out[0]).toBeNaN();
});
