import type { Univariate, UnivariateTable } from './univariate-table';

const Z = '((y - mu) * inv(sigma))';
const LOG_ROOT_TWO_PI = '0.5 * log(2 * pi())';
const NEVER = 'negative_infinity()';

const scaled = { needs: 'sigma > 0' };
const positive = { outcome: 'y >= 0', support: ['0'] } satisfies Partial<Univariate>;

/** The tails of a distribution that is symmetric about mu, from its lower one as a function of z. */
const symmetric = (below: (z: string) => string, z = Z) => ({
  below: below(z),
  above: below(`(-${z})`),
});
const fromAbove = (above: string) => ({ above, below: `log1m_exp(${above})` });
const fromBelow = (below: string) => ({ below, above: `log1m_exp(${below})` });
const normalTails = (z: string) => symmetric((w) => `log_Phi(${w})`, z);

function gamma(shape: string, rate: string): Univariate {
  return {
    ...positive,
    log: `(${shape} - 1) * log(y) - ${rate} * y + (${shape} * log(${rate}) - op_logGamma(${shape}))`,
    below: `op_logGammaBelow(${shape}, ${rate} * y)`,
    above: `op_logGammaAbove(${shape}, ${rate} * y)`,
  };
}

function inverseGamma(shape: string, scale: string): Univariate {
  const constant = `(${shape} * log(${scale}) - op_logGamma(${shape}))`;
  return {
    support: ['0'],
    log: `y > 0 ? ${constant} - (${shape} + 1) * log(y) - ${scale} / y : ${NEVER}`,
    below: `op_logGammaAbove(${shape}, ${scale} / y)`,
    above: `op_logGammaBelow(${shape}, ${scale} / y)`,
  };
}

function beta(a: string, b: string): Univariate {
  return {
    outcome: 'y >= 0, y <= 1',
    support: ['0', '1'],
    log: `(${a} - 1) * log(y) + (${b} - 1) * log1m(y) - lbeta(${a}, ${b})`,
    below: `op_logBetaBelow(${a}, ${b}, y)`,
    above: `op_logBetaBelow(${b}, ${a}, 1 - y)`,
  };
}

/** Near the centre the other incomplete beta function keeps the slope, which is lost at z² = 0. */
function studentBelow(z: string): string {
  const tail = `(op_logBetaBelow(nu / 2, 0.5, nu / (nu + square(${z}))) - log(2))`;
  const atCentre = `exp(-lbeta(nu / 2, 0.5)) / sqrt(nu)`;
  return `abs(${z}) < 1e-5 ? log(0.5 + ${z} * ${atCentre}) : ${z} < 0 ? ${tail} : log1m(exp(${tail}))`;
}

const EXP_MOD = `lambda * (mu - y + 0.5 * lambda * square(sigma)) + log_Phi(${Z} - lambda * sigma)`;

export const CONTINUOUS: UnivariateTable = {
  'normal(y, mu, sigma)': {
    ...scaled,
    log: `-0.5 * square(${Z}) - (log(sigma) + ${LOG_ROOT_TWO_PI})`,
    ...normalTails(Z),
  },
  'std_normal(y)': { log: `-0.5 * square(y) - ${LOG_ROOT_TWO_PI}`, ...normalTails('y') },
  'student_t(y, nu, mu, sigma)': {
    needs: 'nu > 0, sigma > 0',
    log: `-0.5 * (nu + 1) * log1p(square(${Z}) * inv(nu)) - (lbeta(nu / 2, 0.5) + 0.5 * log(nu) + log(sigma))`,
    ...symmetric(studentBelow),
  },
  'cauchy(y, mu, sigma)': {
    ...scaled,
    log: `-log1p(square(${Z})) - (log(sigma) + log(pi()))`,
    ...symmetric((z) => `log(atan2(1, -${z}) / pi())`),
  },
  'double_exponential(y, mu, sigma)': {
    ...scaled,
    log: `-abs(${Z}) - (log(sigma) + log(2))`,
    ...symmetric((z) => `${z} < 0 ? ${z} - log(2) : log1m(0.5 * exp(-fmax(${z}, 0)))`),
  },
  'logistic(y, mu, sigma)': {
    ...scaled,
    log: `-${Z} - 2 * log1p_exp(-${Z}) - log(sigma)`,
    ...symmetric((z) => `log_inv_logit(${z})`),
  },
  'gumbel(y, mu, sigma)': {
    ...scaled,
    log: `-${Z} - exp(-${Z}) - log(sigma)`,
    ...fromBelow(`-exp(-${Z})`),
  },
  'skew_normal(y, mu, sigma, alpha)': {
    ...scaled,
    log: `log_Phi(alpha * ${Z}) - 0.5 * square(${Z}) - (log(sigma) + ${LOG_ROOT_TWO_PI} - log(2))`,
  },
  'exp_mod_normal(y, mu, sigma, lambda)': {
    needs: 'sigma > 0, lambda > 0',
    log: `log(lambda) + ${EXP_MOD}`,
    below: `log_diff_exp(log_Phi(${Z}), ${EXP_MOD})`,
    above: `log_sum_exp(log_Phi(-${Z}), ${EXP_MOD})`,
  },
  'lognormal(y, mu, sigma)': {
    ...scaled,
    ...positive,
    log: `y > 0 ? -0.5 * square((log(y) - mu) * inv(sigma)) - log(y) - (log(sigma) + ${LOG_ROOT_TWO_PI}) : ${NEVER}`,
    ...normalTails('((log(y) - mu) * inv(sigma))'),
  },
  'exponential(y, beta)': {
    needs: 'beta > 0',
    ...positive,
    log: 'log(beta) - beta * y',
    ...fromAbove('-beta * y'),
  },
  'gamma(y, alpha, beta)': { needs: 'alpha > 0, beta > 0', ...gamma('alpha', 'beta') },
  'chi_square(y, nu)': { needs: 'nu > 0', ...gamma('(nu / 2)', '0.5') },
  'inv_gamma(y, alpha, beta)': { needs: 'alpha > 0, beta > 0', ...inverseGamma('alpha', 'beta') },
  'inv_chi_square(y, nu)': { needs: 'nu > 0', ...inverseGamma('(nu / 2)', '0.5') },
  'scaled_inv_chi_square(y, nu, s)': {
    needs: 'nu > 0, s > 0',
    ...inverseGamma('(nu / 2)', '(nu / 2 * square(s))'),
  },
  'weibull(y, alpha, sigma)': {
    needs: 'alpha > 0, sigma > 0',
    ...positive,
    log: '(alpha - 1) * log(y) - exp(alpha * (log(y) - log(sigma))) + (log(alpha) - alpha * log(sigma))',
    ...fromAbove('-exp(alpha * (log(y) - log(sigma)))'),
  },
  'frechet(y, alpha, sigma)': {
    needs: 'alpha > 0, sigma > 0',
    ...positive,
    outcome: 'y > 0',
    log: '(log(alpha) + alpha * log(sigma)) - (alpha + 1) * log(y) - exp(alpha * (log(sigma) - log(y)))',
    ...fromBelow('-exp(alpha * (log(sigma) - log(y)))'),
  },
  'rayleigh(y, sigma)': {
    ...scaled,
    ...positive,
    log: 'log(y) - 2 * log(sigma) - 0.5 * square(y * inv(sigma))',
    ...fromAbove('-0.5 * square(y * inv(sigma))'),
  },
  'loglogistic(y, alpha, beta)': {
    needs: 'alpha > 0, beta > 0',
    ...positive,
    log: 'log(beta / alpha) + (beta - 1) * (log(y) - log(alpha)) - 2 * log1p_exp(beta * (log(y) - log(alpha)))',
    ...symmetric((z) => `log_inv_logit(${z})`, '(beta * (log(y) - log(alpha)))'),
  },
  'pareto(y, y_min, alpha)': {
    needs: 'y_min > 0, alpha > 0',
    support: ['y_min'],
    log: `y >= y_min ? (log(alpha) + alpha * log(y_min)) - (alpha + 1) * log(y) : ${NEVER}`,
    ...fromAbove('alpha * fmin(log(y_min) - log(y), 0)'),
  },
  'pareto_type_2(y, mu, lambda, alpha)': {
    needs: 'lambda > 0, alpha > 0',
    outcome: 'y >= mu',
    support: ['mu'],
    log: 'log(alpha / lambda) - (alpha + 1) * log1p((y - mu) * inv(lambda))',
    ...fromAbove('-alpha * log1p((y - mu) * inv(lambda))'),
  },
  'beta(y, alpha, beta)': { needs: 'alpha > 0, beta > 0', ...beta('alpha', 'beta') },
  'beta_proportion(y, mu, kappa)': {
    needs: 'mu > 0, mu < 1, kappa > 0',
    ...beta('(mu * kappa)', '((1 - mu) * kappa)'),
  },
  'von_mises(y, mu, kappa)': {
    needs: 'kappa >= 0',
    support: ['-pi()', 'pi()'],
    log: 'kappa * cos(y - mu) - (op_logBessel0(kappa) + log(2 * pi()))',
  },
  'uniform(y, alpha, beta)': {
    needs: 'alpha < beta',
    support: ['alpha', 'beta'],
    log: `y >= alpha && y <= beta ? -log(beta - alpha) : ${NEVER}`,
    below: 'log(fmin(fmax((y - alpha) / (beta - alpha), 0), 1))',
    above: 'log(fmin(fmax((beta - y) / (beta - alpha), 0), 1))',
  },
};
