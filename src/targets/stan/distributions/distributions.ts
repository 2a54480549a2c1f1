import { splitHead } from '../library/definitions';
import { operate } from '../library/operators';
import type { Maths } from '../maths';
import { real, type Value } from '../values';
import { CATEGORICAL } from './categorical';
import { CONTINUOUS } from './continuous';
import { DISCRETE } from './discrete';
import type { Distribution, Terms } from './distribution';
import { MULTIVARIATE } from './multivariate';
import { univariate } from './univariate';

function densityOnly(head: string, log: Terms, isDiscrete: boolean): [string, Distribution] {
  const [name, args] = splitHead(head);
  return [name, { args, isDiscrete, parts: { log } }];
}

export const DISTRIBUTIONS = new Map<string, Distribution>([
  ...Object.entries(CONTINUOUS).map(([head, rule]) => univariate(head, rule, false)),
  ...Object.entries(DISCRETE).map(([head, rule]) => univariate(head, rule, true)),
  ...Object.entries(MULTIVARIATE).map(([head, log]) => densityOnly(head, log, false)),
  ...Object.entries(CATEGORICAL).map(([head, log]) => densityOnly(head, log, true)),
]);

const predictor = (m: Maths, x: Value, alpha: Value, beta: Value) =>
  operate(m, '+', operate(m, '*', x, beta), alpha);

/** A generalised linear model is its family, with x · beta + alpha as one argument. */
function addModel(head: string, family: string, rearrange: (m: Maths, args: Value[]) => Value[]) {
  const { parts, isDiscrete } = DISTRIBUTIONS.get(family)!;
  DISTRIBUTIONS.set(
    ...densityOnly(
      head,
      (m, args, require) => parts.log!(m, rearrange(m, args), require),
      isDiscrete,
    ),
  );
}

const usual = (m: Maths, [y, x, alpha, beta, ...rest]: Value[]) => [
  y,
  predictor(m, x, alpha, beta),
  ...rest,
];

addModel('normal_id_glm(y, x, alpha, beta, sigma)', 'normal', usual);
addModel('bernoulli_logit_glm(n, x, alpha, beta)', 'bernoulli_logit', usual);
addModel('poisson_log_glm(n, x, alpha, beta)', 'poisson_log', usual);
addModel('neg_binomial_2_log_glm(n, x, alpha, beta, phi)', 'neg_binomial_2_log', usual);
addModel(
  'binomial_logit_glm(n, N, x, alpha, beta)',
  'binomial_logit',
  (m, [y, trials, x, alpha, beta]) => [y, trials, predictor(m, x, alpha, beta)],
);
addModel('ordered_logistic_glm(n, x, beta, c)', 'ordered_logistic', (m, [y, x, beta, cuts]) => [
  y,
  predictor(m, x, real(m.number(0)), beta),
  cuts,
]);
