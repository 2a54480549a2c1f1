import type { UnivariateTable } from './univariate-table';

const count = { outcome: 'n >= 0' };
const binary = { outcome: 'n >= 0, n <= 1' };
const upToN = { outcome: 'n >= 0, n <= N' };
const SHARE = 'theta >= 0, theta <= 1';

/** Tails that hold from 0 up to `last`, with their plain values beyond. */
function tails(below: string, above: string, last = 'positive_infinity()') {
  return {
    below: `n < 0 ? negative_infinity() : n >= ${last} ? 0 : ${below}`,
    above: `n < 0 ? 0 : n >= ${last} ? negative_infinity() : ${above}`,
  };
}

const negativeBinomialTails = (size: string, share: string, rest: string) =>
  tails(`op_logBetaBelow(${size}, n + 1, ${share})`, `op_logBetaBelow(n + 1, ${size}, ${rest})`);

const ways = (size: string) =>
  `(op_logGamma(n + ${size}) - op_logGamma(${size}) - op_logGamma(n + 1))`;

export const DISCRETE: UnivariateTable = {
  'bernoulli(n, theta)': {
    needs: SHARE,
    ...binary,
    log: 'n ? log(theta) : log1m(theta)',
    ...tails('log1m(theta)', 'log(theta)', '1'),
  },
  'bernoulli_logit(n, alpha)': {
    ...binary,
    log: 'n ? log_inv_logit(alpha) : log1m_inv_logit(alpha)',
  },
  'binomial(n, N, theta)': {
    needs: `N >= 0, ${SHARE}`,
    ...upToN,
    log: 'lchoose(N, n) + (n ? n * log(theta) : 0) + (n < N ? (N - n) * log1m(theta) : 0)',
    ...tails(
      'op_logBetaBelow(N - n, n + 1, 1 - theta)',
      'op_logBetaBelow(n + 1, N - n, theta)',
      'N',
    ),
  },
  'binomial_logit(n, N, alpha)': {
    needs: 'N >= 0',
    ...upToN,
    log: 'lchoose(N, n) + (n * alpha - N * log1p_exp(alpha))',
  },
  'beta_binomial(n, N, alpha, beta)': {
    needs: 'N >= 0, alpha > 0, beta > 0',
    ...upToN,
    log: 'lchoose(N, n) + lbeta(n + alpha, N - n + beta) - lbeta(alpha, beta)',
  },
  'hypergeometric(n, N, a, b)': {
    needs: 'N >= 0, N <= a + b',
    outcome: 'n >= 0, n <= N, n <= a, N - n <= b',
    log: 'lchoose(a, n) + lchoose(b, N - n) - lchoose(a + b, N)',
  },
  'poisson(n, lambda)': {
    needs: 'lambda >= 0',
    ...count,
    log: '(n ? n * log(lambda) : 0) - lambda - op_logGamma(n + 1)',
    ...tails('op_logGammaAbove(n + 1, lambda)', 'op_logGammaBelow(n + 1, lambda)'),
  },
  'poisson_log(n, alpha)': { ...count, log: 'n * alpha - exp(alpha) - op_logGamma(n + 1)' },
  'neg_binomial(n, alpha, beta)': {
    needs: 'alpha > 0, beta > 0',
    ...count,
    log: `${ways('alpha')} - alpha * log1p(inv(beta)) - n * log1p(beta)`,
    ...negativeBinomialTails('alpha', 'beta / (1 + beta)', '1 / (1 + beta)'),
  },
  'neg_binomial_2(n, mu, phi)': {
    needs: 'mu > 0, phi > 0',
    ...count,
    log: `${ways('phi')} + n * (log(mu) - log(phi)) - (n + phi) * log1p(mu * inv(phi))`,
    ...negativeBinomialTails('phi', 'phi / (mu + phi)', 'mu / (mu + phi)'),
  },
  'neg_binomial_2_log(n, eta, phi)': {
    needs: 'phi > 0',
    ...count,
    log: `${ways('phi')} + n * (eta - log(phi)) - (n + phi) * log1p_exp(eta - log(phi))`,
  },
  'discrete_range(n, low, high)': {
    needs: 'low <= high',
    log: 'n >= low && n <= high ? -log(high - low + 1) : negative_infinity()',
  },
};
