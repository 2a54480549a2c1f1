import { describe, expect, test } from 'vitest';
import { modelAt, modelTarget } from '../../testing/stan-models';
import { StanError } from './errors';

const { log, exp, sqrt } = Math;
const GIVEN = `vector[3] v = [1, 2, 4]' * u; row_vector[2] r = [3, 5] * u;
  matrix[2, 3] M = [[1, 2, 3], [4, 5, 6]] * u; matrix[2, 2] A = [[0, 2], [4, 1]] * u;
  array[3] int at = {3, 1, 1};`;

/** An expression's value, in a model where u is 1: once as a parameter, and once as data. */
function valuesOf(expression, before = '', functions = '') {
  const body = `${GIVEN} ${before} target += ${expression};`;
  return [
    modelAt(`functions { ${functions} } parameters { real u; } model { ${body} }`, [1]).value,
    modelAt(
      `functions { ${functions} } data { real u; } parameters { real w; } model { ${body} }`,
      [0],
      { u: 1 },
    ).value,
  ];
}

const expectValue = (wanted, ...args) =>
  valuesOf(...args).forEach((value) => expect(value).toBeCloseTo(wanted, 11));

test.each([
  ['-2^2 + 2^-1 + 2^3^2', 508.5],
  ['7 / 2 + -7 / 2 + 7 / 2.0 + 7 % 3 + -7 % 3 + 2 * 7 %/% 2 + 49 / 49', 10.5],
  ['(1 ? 1 : 0.5) / 2 + (1 ? 1 : 2) / 2', 0.5],
  ['(u > 0 && u < 2) + (u < 0 || !(u == 2)) + (0 && v[9] > 0) + (u >= 1) + (u != 1)', 3],
  ['u < 0 ? log(-u) : u < 2 ? 5 : 6', 5],
  ["(M * v)[2] + (r * M)[3] + r * r' + (v * r)[3, 2] + (M * M')[1, 2]", 38 + 39 + 34 + 20 + 32],
  ['sum(v .* v) + sum(4 ./ v) + sum(v / 2) + sum(1 - v) + sum(v .^ 2)', 21 + 7 + 3.5 - 4 + 21],
  [
    'sum(v[at]) + sum(v[2:]) + sum(v[:2]) + size(v[3:2]) + sum(M[, 2]) + M[2][1] + M[2, at][1]',
    6 + 6 + 3 + 7 + 4 + 6,
  ],
  [
    "(A \\ r')[1] + (r / A)[2] + inverse(A)[1, 2] + determinant(A) + log_determinant(A)",
    0.875 + 0.75 + 0.25 - 8 + log(8),
  ],
  [
    "mdivide_left_tri_low([[2, 9], [1, 4]], r')[2] + mdivide_right_tri_low(r, [[2, 9], [1, 4]])[1]",
    0.875 + 0.875,
  ],
  [
    'to_vector(M)[2] + to_array_1d(M)[3] + to_matrix(to_vector(M), 3, 2)[1, 2] + to_array_1d(to_array_2d(M))[2]',
    4 + 2 + 5 + 2,
  ],
  [
    'mean(v) + variance(v) + sd(r) + prod(v) + max(M) + min(at) / 2',
    7 / 3 + 7 / 3 + sqrt(2) + 8 + 6,
  ],
  [
    'head(v, 2)[2] + tail(v, 2)[1] + segment(v, 2, 2)[2] + block(M, 1, 2, 2, 2)[2, 1] + col(M, 3)[1] + sub_row(M, 2, 2, 1)[1]',
    21,
  ],
  [
    "append_row(7, v)[1] + append_col(r, 8)[3] + append_col(M, r')[2, 4] + append_row(M, v')[3, 3]",
    24,
  ],
  [
    'rep_matrix(v, 2)[3, 2] + rep_matrix(r, 3)[3, 1] + rep_array(v, 2, 2)[2, 1, 2] + linspaced_vector(5, 0, 2)[2]',
    9.5,
  ],
  [
    'log_sum_exp(v) + log_sum_exp(1000 * u, 0) + softmax(v)[1] + cumulative_sum(v)[3]',
    log(exp(1) + exp(2) + exp(4)) + 1000 + 1 / (1 + exp(1) + exp(3)) + 7,
  ],
  ["log_mix(0.3, u, 2) - log_mix([0.3, 0.7]', v[1:2]) + log_sum_exp(negative_infinity(), u)", 1],
  [
    "quad_form(A, r') + quad_form_diag(A, r)[2, 1] + diag_pre_multiply(r, M)[2, 3] + rows_dot_self(M)[1] + crossprod(M)[1, 3]",
    115 + 60 + 30 + 14 + 27,
  ],
  ["(qr_thin_Q(M') * qr_thin_R(M'))[3, 2] + qr_thin_R(M')[1, 1]", 6 + sqrt(14)],
  ['sort_desc(v)[1] + sort_asc(-v)[1] + reverse(v)[1] + sort_indices_asc(at)[3] + rank(v, 3)', 7],
  [
    'gp_exp_quad_cov({0.0, 1.0}, 2 * u, 2)[1, 2] + gp_matern32_cov({0.0, 1.0}, u, 1)[2, 1]',
    4 * exp(-1 / 8) + (1 + sqrt(3)) * exp(-sqrt(3)),
  ],
  [
    'lgamma(-0.5 * u) + tgamma(5 * u) + lchoose(5, 2) + choose(5, 2) / 3 + Phi(0 * u) + erf(u)',
    log(2 * sqrt(Math.PI)) + 24 + log(10) + 3.5 + 0.8427007929497149,
  ],
  [
    'round(-2.5 * u) + fmod(-7 * u, 3) + trunc(-1.5 * u) + step(0 * u) + floor(log10(1000)) + asinh(-u)',
    -3 - 1 - 1 + 1 + 3 - Math.asinh(1),
  ],
  [
    'log1m_exp(-1e-20 * u) + log_inv_logit(-800 * u) + log_diff_exp(2, u) + logit(inv_logit(u))',
    log(1e-20) - 800 + log(exp(2) - exp(1)) + 1,
  ],
  [
    'normal_log(1, u, 1) - normal_lupdf(1 | u, 1) + normal_cdf(1, u, 1) + exp(normal_ccdf_log(1, u, 1))',
    1,
  ],
  [
    'inv_Phi(0.975 * u) + inv_Phi(Phi(-30 * u)) + digamma(u) + digamma(-0.5 * u)',
    1.959963984540054 - 30 - 0.5772156649015329 + 0.03648997397857652,
  ],
  [
    "hmm_marginal(log(A + 1), [[0.9, 0.1], [0.2, 0.8]], [0.5, 0.5]')",
    log(0.5 * (0.9 * 3 + 0.1 * 2) + 2.5 * (0.2 * 3 + 0.8 * 2)),
  ],
  ['(u < not_a_number()) + 2 * (u != not_a_number())', 2],
])('%s', (expression, wanted) => expectValue(wanted, expression));

describe('statements', () => {
  test.each([
    ['real s = 0; for (i in 1:9) { if (i == 2) continue; if (i > 4) break; s += i * u; }', 8],
    ['real s = 0; int n = 3; while (n > 0) { s += v[n]; n -= 1; }', 7],
    ['real s = 0; for (x in M) s = 2 * s + x;', 32 + 64 + 16 + 20 + 6 + 6],
    ["real s; v[2:3] = v[1:2]; v[{2, 1, 3}] = v; M[1] = v'; M[2][3] *= 2; s = sum(M);", 4 + 21],
    ['real s; vector[3] t = v; t[1] = 50; t .*= v; s = v[1] + t[3];', 17],
    [
      'real s = 1, t = 2; if (u > 2) s = log(-t); else if (u > 0) { t = 5; s += t; } else s = 0;',
      6,
    ],
    [
      'real s; real a[2, 2]; a[1, 2] <- u; # old\n s <- a[1][2]; if (s<-1) s <- 9; increment_log_prob(0); print("s", s);',
      1,
    ],
    ['real s = 0; jacobian += 3 * u;', 3],
    ['real s = 0; for (i in 1:5000) s = 0.5 * s + u;', 2],
  ])('%s', (statements, wanted) => expectValue(wanted, 's', statements));

  test('functions overload, promote integers, return early and add to the target', () => {
    const functions = `real half(real x); real half(real x) { return x / 2; } int half(int n, int m) { return n / m; }
      real clipped(real x) { if (x < 0) return 0; for (i in 1:2) if (x < i + 0.5) return i; return 9; }
      void prior_lp(real x) { if (x < 0) return; target += 100 * x; }
      real ramp_lpdf(real y, real[] w, array[] int n) { return w[n[1]] * y; }`;
    const before = 'prior_lp(u); prior_lp(-u); u ~ ramp({1000.0}, {1});';
    expectValue(
      1100 + 0.5 + 1 + 12,
      'half(1) + half(3, 2) + clipped(-u) + clipped(u) + clipped(2 * u) + clipped(3 * u)',
      before,
      functions,
    );
  });

  test('reject, and a transformed parameter’s bound, make the density zero', () => {
    const program = `parameters { real u; } transformed parameters { real<upper=4> t = u; }
      model { if (u < 0) reject("negative: ", u); target += -u; }`;
    expect([-1, 2, 5].map((u) => modelAt(program, [u]).value)).toEqual([-Infinity, -2, -Infinity]);
  });
});

describe('refusals give the name and the line', () => {
  test.each([
    ['target += ode_rk45(f, u, 0, {1.0})[1];', /"ode_rk45" is outside the supported subset/],
    ['target += normal_rng(0, 1);', /"normal_rng" is outside/],
    ['u ~ wiener(1, 1, 1, 1);', /"wiener" is outside/],
    ['u ~ skew_normal(0, 1, 1) T[0, ];', /"skew_normal_lccdf" is outside/],
    ['u ~ normall(0, 1);', /Did you mean "normal"/],
    ['complex z;', /"complex" is outside/],
    ['tuple(real, real) t;', /"tuple" is outside/],
    ['#include other.stan', /#include is outside/],
    ['while (u > 0) target += 1;', /while loop that depends on a parameter/],
    ['for (i in 1:2) if (u > 0) break;', /break that depends on a parameter/],
    ['target += {1.0, 2.0}[1 + (u > 0)];', /index, size or count that depends on a parameter/],
    ['target += again(u);', /Recursion, as in "again"/],
    ['target += [1, 2][3];', /Index 3 is outside 1 to 2/],
    ["target += [u, 2]' * [1, 2]';", /vector\[2\] \* vector\[2\] has no meaning/],
    ['[1, 2] ~ normal([u, u, u], 1);', /sizes 2 and 3/],
    ['u ~ normal(0, -1);', /needs sigma > 0, but sigma is -1/],
    ['2 ~ bernoulli_logit(u);', /needs n <= 1, but n is 2/],
    ['1.5 ~ poisson(u);', /Expected integers/],
    ['u ~ normal(0);', /normal takes an outcome and \(mu, sigma\)/],
    ['real s; u ~ normal(s, 1);', /given a value/],
    ['int n = 0.5;', /real cannot be assigned to int/],
    ['u = 1;', /"u" is a parameter/],
    ['target += uu;', /Unknown variable "uu". Did you mean "u"/],
    ['u ~ normal(0, 1)', /Expected ";"/],
    ['vector[100000000] big;', /limit is 1,000,000/],
    ['while (1) { vector[500000] v; }', /still running/],
    [`target += ${'('.repeat(5000)}u;`, /nest at most/],
  ])('%s', (statement, message) => {
    const program = `functions { real again(real x) { return again(x); } } parameters { real u; } model {\n${statement}\n}`;
    const attempt = () => modelTarget(program);
    expect(attempt).toThrow(StanError);
    expect(attempt).toThrow(message);
    expect(attempt).toThrow(statement.includes('again') ? /^Line 1: / : /^Line 2: /);
  });

  test.each([
    ['parameters { int n; }', /cannot be an int/],
    ['parameters { unit_vector[3] n; }', /unit_vector parameter is outside/],
    ['parameters { vector[257] n; }', /more than 256 parameters/],
    ['model { }', /no parameters/],
    ['model { } data { }', /in this order/],
  ])('%s', (program, message) => expect(() => modelTarget(program)).toThrow(message));
});

describe('notices', () => {
  const notices = (parameters, model, rest = '') =>
    modelTarget(`parameters { ${parameters}; } model { ${model} } ${rest}`).notices.join(' ');

  test('an improper prior makes log Z meaningless', () => {
    expect(notices('vector[2] b; real<lower=0> s', 'b[2] ~ normal(b[1], s);')).toMatch(
      /for b and s\..*meaningless/,
    );
  });

  test.each([
    ['real<lower=0> s', 's ~ normal(0, 1);'],
    ['real<lower=0, upper=5> s', ''],
    ['ordered[2] s', 's ~ normal(0, 1);'],
  ])('%s with the prior "%s" is not normalised', (...parts) =>
    expect(notices(...parts)).toMatch(/prior of s does not integrate to 1/),
  );

  test.each([
    ['real<lower=0> s', 's ~ normal(0, 1) T[0, ];'],
    ['real<lower=0> s', 'target += normal_lpdf(s | 0, 1) - normal_lccdf(0 | 0, 1);'],
    ['real<lower=0> s; real<lower=0, upper=1> p; simplex[2] q', 's ~ gamma(1, 1);'],
  ])('%s with the prior "%s" needs none', (...parts) => expect(notices(...parts)).toBe(''));

  test('generated quantities are skipped, whatever they use', () => {
    expect(
      notices(
        'real u',
        'u ~ std_normal();',
        'generated quantities { tuple(real, int) t = (normal_rng(u, 1), 1); }',
      ),
    ).toMatch(/skipped/);
  });
});
