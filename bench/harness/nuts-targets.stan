// An autoregressive Gaussian prior, and a logistic regression unless its strength is 0.
data {
  int K;
  int N;
  real rho;
  real strength;
  vector[K] scales;
  matrix[N, K] X;
  vector[N] y;
}
parameters {
  vector[K] beta;
}
model {
  beta[1] ~ normal(0, scales[1]);
  for (k in 2:K)
    beta[k] ~ normal(rho * scales[k] * beta[k - 1] / scales[k - 1], scales[k] * sqrt(1 - rho * rho));
  target += strength * (dot_product(y, X * beta) - sum(log1p_exp(X * beta)));
}
