import type { SpecOf } from './schema';

/** Small Stan programs. Each one's first comment says how its data were simulated. */
export const LABEL_SWITCHING: SpecOf<'stan'> = {
  kind: 'stan',
  dimension: 3,
  program: `// Simulated data: 35% from N(-2, 1), and 65% from N(1.5, 1).
// The two groups can swap names, so there are two equal modes.
data {
  int<lower=1> N;
  vector[N] y;
}
parameters {
  vector[2] mu;
  real<lower=0, upper=1> share;
}
model {
  mu ~ normal(0, 3);
  share ~ beta(2, 2);
  for (n in 1:N)
    target += log_mix(share, normal_lpdf(y[n] | mu[1], 1), normal_lpdf(y[n] | mu[2], 1));
}
`,
  data: `{
  "N": 40,
  "y": [
    0.85, -1.61, 1.59, 0.18, -1.84,
    2.21, 0.35, 2.04, 1.57, -1.45,
    -2.85, 1.49, -0.86, 2.41, 1.81,
    -2.09, 0.96, 1.02, -2.88, -3.57,
    -2.12, 1.98, 3.16, 2.00, 1.93,
    2.80, 1.70, -2.26, 2.19, 1.91,
    -0.84, 0.33, 1.39, -3.32, 1.27,
    2.65, 1.91, -2.90, -1.13, 1.72
  ]
}
`,
};

export const GROUP_FUNNEL: SpecOf<'stan'> = {
  kind: 'stan',
  dimension: 7,
  program: `// Simulated data: effects from N(0, 0.7), each measured with a known error.
// As their spread shrinks, the effects are squeezed into the neck of a funnel.
data {
  int<lower=1> J;
  vector[J] y;
  vector<lower=0>[J] error;
}
parameters {
  real log_spread;
  vector[J] effect;
}
model {
  log_spread ~ normal(0, 1);
  effect ~ normal(0, exp(log_spread));
  y ~ normal(effect, error);
}
`,
  data: `{
  "J": 6,
  "y": [
    0.11, -1.59, 2.06, 0.12, -1.00,
    -0.19
  ],
  "error": [
    1.5, 1.0, 1.6, 1.1, 0.9, 1.1
  ]
}
`,
};

export const ALIASED_FREQUENCY: SpecOf<'stan'> = {
  kind: 'stan',
  dimension: 2,
  program: `// Simulated data: 1.2 cos(2 pi 0.3 t) with noise from N(0, 1), about once a day.
// At those times the frequencies 0.7, 1.3 and 1.7 fit almost as well as 0.3.
data {
  int<lower=1> N;
  vector[N] t;
  vector[N] y;
}
parameters {
  real<lower=0, upper=2> frequency;
  real<lower=0> amplitude;
}
model {
  frequency ~ uniform(0, 2);
  amplitude ~ lognormal(0, 0.5);
  y ~ normal(amplitude * cos(2 * pi() * frequency * t), 1);
}
`,
  data: `{
  "N": 16,
  "t": [
    0.00, 0.98, 2.00, 3.00, 3.99,
    5.00, 6.00, 6.99, 7.97, 8.99,
    9.98, 11.00, 11.98, 12.99, 13.98,
    14.99
  ],
  "y": [
    0.50, 0.93, -0.13, 1.93, -0.94,
    -0.70, -0.03, 0.84, -1.06, -0.35,
    2.79, 0.01, -2.84, 2.20, 0.50,
    -1.07
  ]
}
`,
};
