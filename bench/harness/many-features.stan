// One program with much of the subset in it, in the old syntax, which RStan 2.21 needs.
// Densities are added with target +=, since Stan's ~ drops constants.
functions {
  real huber(real r, real k) {
    if (fabs(r) < k) return 0.5 * square(r);
    return k * (fabs(r) - 0.5 * k);
  }
  real shifted_lpdf(real y, real at) {
    return gumbel_lpdf(y - at | 0, 2);
  }
}
data {
  int<lower=2> N;
  matrix[N, 3] X;
  vector[N] y;
  int<lower=1, upper=3> group[N];
  int<lower=0> count[N];
}
transformed data {
  vector[N] amount = exp(y / 4);
  int is_high[N];
  for (n in 1:N) is_high[n] = y[n] > mean(y);
}
parameters {
  vector[3] beta;
  real<lower=0> sigma;
  real<lower=0, upper=1> a;
  real<lower=0, upper=1 - a> b;
  real<upper=2> c;
  vector<offset=c, multiplier=sigma>[3] effect;
  ordered[2] cut;
  positive_ordered[2] shape;
  simplex[3] move[3];
  matrix[2, 3] M;
  cholesky_factor_corr[3] L;
  cov_matrix[3] S;
  corr_matrix[3] R;
}
transformed parameters {
  vector[N] eta = X * beta / 3 + effect[group] / 4;
}
model {
  vector[3] forward = rep_vector(0, 3);
  real variance_now = 1;
  target += student_t_lpdf(beta | 3 + shape[1], 0, 2.5) + cauchy_lpdf(sigma | 0, 2);
  target += beta_lpdf(a | shape[1], 2) + uniform_lpdf(b | 0, 1) + shifted_lpdf(c | a);
  target += double_exponential_lpdf(to_vector(M) | 0, 1) + logistic_lpdf(cut | 0, 3);
  target += inv_gamma_lpdf(shape | 3, sigma) + skew_normal_lpdf(c | 0, 1, b);
  target += lkj_corr_cholesky_lpdf(L | 2) + lkj_corr_lpdf(R | 1.5);
  target += inv_wishart_lpdf(S | 5, quad_form_diag(R, exp(beta)));
  target += multi_normal_cholesky_lpdf(effect | beta, diag_pre_multiply(move[1], L));
  target += multi_normal_lpdf(M[1]' | M[2]', S) + log_determinant(S + M' * M);
  for (k in 1:3) target += dirichlet_lpdf(move[k] | softmax(beta) + 1);
  sigma ~ exponential(shape[2]) T[, 50];
  target += normal_lcdf(c | a, sigma) + student_t_lccdf(c | 4, a, sigma) + gamma_lccdf(a | 2, sigma);

  target += normal_lpdf(y | eta, sigma) + lognormal_lpdf(amount | eta, sigma);
  target += gamma_lpdf(amount | shape[2], shape[1]) + weibull_lpdf(amount[2:] | shape[1], 2);
  target += bernoulli_logit_lpmf(is_high | eta) + poisson_log_lpmf(count | eta);
  target += neg_binomial_2_lpmf(count | exp(eta), shape[2]) + binomial_lpmf(count | 9, a);
  target += categorical_lpmf(group | move[2]);
  for (n in 1:N) {
    vector[3] next;
    target += ordered_logistic_lpmf(group[n] | eta[n], cut) - huber(y[n] - eta[n], shape[1]);
    target += log_mix(a, normal_lpdf(y[n] | cut[1], 1), normal_lpdf(y[n] | cut[2], sigma));
    target += normal_lpdf(y[n] | c, sqrt(variance_now));
    variance_now = sigma + a * (y[n] - c) ^ 2 + b * variance_now;
    for (k in 1:3) {
      real ways[3];
      for (j in 1:3) ways[j] = forward[j] + log(move[j, k]);
      next[k] = log_sum_exp(ways) + normal_lpdf(y[n] | beta[k], 1);
    }
    forward = next;
  }
  target += log_sum_exp(forward);
}
