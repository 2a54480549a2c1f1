import type { Node } from '../../compiler/graph';
import { misuse } from '../errors';
import { applyScalar, define } from '../library/definitions';
import { logSoftmax } from '../library/reductions';
import type { Maths } from '../maths';
import { isIncreasing, isSimplex } from '../parameters/conditions';
import { arrayDepth, expected, lineOf, sameLength, wholeOf, type Value } from '../values';
import type { Require, Terms } from './distribution';
import { logGamma, vectorsOf } from './multivariate';
import { broadcast } from './univariate';

const wholeNumbers = (value: Value) =>
  value.type === 'int' ? value.items : expected('integers as the outcome', value);

type LogShares = (m: Maths, value: Value, require: Require) => Node[];

const ofShares: LogShares = (m, value, require) => {
  const isValid = isSimplex(m, lineOf(value));
  return value.items.map((share) =>
    require(isValid, m.log(share), () => 'The probabilities are not a simplex.'),
  );
};
const ofLogits: LogShares = (m, value) => logSoftmax(m, lineOf(value));

function category(outcome: Node, count: number): number {
  const chosen = wholeOf(outcome);
  return chosen >= 1 && chosen <= count
    ? chosen - 1
    : misuse(`The outcome ${chosen} is outside 1 to ${count}.`);
}

const categorical =
  (logShares: LogShares): Terms =>
  (m, [y, shares], require) => {
    const logs = logShares(m, shares, require);
    return wholeNumbers(y).map((outcome) => logs[category(outcome, logs.length)]);
  };

const multinomial =
  (logShares: LogShares): Terms =>
  (m, [y, shares], require) => {
    const counts = wholeNumbers(y);
    const logFactorial = (count: Node) => logGamma(m, m.add(count, 1));
    const ways = m.subtract(logFactorial(m.sum(counts)), m.sum(counts.map(logFactorial)));
    return [m.add(ways, m.dot(counts, logShares(m, shares, require)))];
  };

/** Takes the log of the chance of passing a cut, and of passing one but not the next. */
const ordinal =
  (passes: string, between: (m: Maths, a: Node, b: Node) => Node): Terms =>
  (m, [y, location, cuts], require) => {
    wholeNumbers(y);
    const [rows, cutRows] = [broadcast([y, location]), vectorsOf(cuts)];
    if (arrayDepth(cuts) > 0) sameLength(rows, cutRows);
    return rows.map(([outcome, eta], n) => {
      const points = cutRows[n] ?? cutRows[0];
      const k = category(outcome, points.length + 1);
      const [a, b] = [points[k - 1], points[k]].map((cut) => cut && m.subtract(eta, cut));
      const term = a && b ? between(m, a, b) : applyScalar(m, passes, a ?? m.negate(b));
      return require(isIncreasing(m, points), term, () => 'The cut points are not in order.');
    });
  };

/** Works in whichever tail keeps the digits. */
const PROBIT_BETWEEN = define(
  ['a', 'b'],
  'log_diff_exp(log_Phi(b > 0 ? -b : a), log_Phi(b > 0 ? -a : b))',
);

export const CATEGORICAL: Record<string, Terms> = {
  'categorical(n, theta)': categorical(ofShares),
  'categorical_logit(n, beta)': categorical(ofLogits),
  'multinomial(n, theta)': multinomial(ofShares),
  'multinomial_logit(n, gamma)': multinomial(ofLogits),
  'ordered_logistic(n, eta, c)': ordinal('log_inv_logit', (m, a, b) =>
    applyScalar(m, 'log_inv_logit_diff', a, b),
  ),
  'ordered_probit(n, eta, c)': ordinal('log_Phi', (m, a, b) => PROBIT_BETWEEN(m, [a, b])),
};
