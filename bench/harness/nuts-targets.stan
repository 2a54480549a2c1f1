// An autoregressive Gaussian prior, and a logistic regression if there are rows to count.
data {
  int K;
  int N;
  real rho;
  real strength;
  vector[K] scales;
  matrix[N, K] X;
  array[N] int y;
}
parameters {
  vector[K] beta;
}
model {
  beta[1] ~ normal(0, scales[1]);
  for (k in 2:K)
    beta[k] ~ normal(rho * scales[k] * beta[k - 1] / scales[k - 1], scales[k] * sqrt(1 - rho * rho));
  target += strength * bernoulli_logit_lpmf(y | X * beta);
}
