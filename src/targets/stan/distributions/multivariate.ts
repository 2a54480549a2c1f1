import type { Node } from '../../compiler/graph';
import { define } from '../library/definitions';
import { cholesky, diagonalOf, solveLower, sumOfLogs } from '../library/linear-algebra';
import type { Maths } from '../maths';
import { isSimplex, isSymmetric } from '../parameters/conditions';
import {
  arrayDepth,
  chunks,
  expected,
  sameLength,
  scalarOf,
  squareOf,
  times,
  transposed,
  type Matrix,
  type Value,
} from '../values';
import type { Require, Terms } from './distribution';

/** A vector, or an array of them. */
export function vectorsOf(value: Value): Matrix {
  if (!value.type.endsWith('vector') || arrayDepth(value) > 1)
    expected('a vector or an array of vectors', value);
  return arrayDepth(value) === 0 ? [value.items] : chunks(value.items, value.dims[0]);
}

/** The vectors of two arguments in pairs. A lone vector goes with each of the other's. */
function paired(a: Value, b: Value): [Node[], Node[]][] {
  const [left, right] = [vectorsOf(a), vectorsOf(b)];
  const [isLeftLone, isRightLone] = [a, b].map((value) => arrayDepth(value) === 0);
  if (!isLeftLone && !isRightLone) sameLength(left, right);
  return times(isLeftLone ? right.length : left.length, (k) => {
    const other = right[isRightLone ? 0 : k];
    return [sameLength(left[isLeftLone ? 0 : k], other), other];
  });
}

export const logGamma = (m: Maths, x: Node) => m.apply('logGamma', x);
const halfLogDeterminant = (m: Maths, factor: Matrix) => sumOfLogs(m, diagonalOf(factor));

/** The Cholesky factor of an argument, and half the log of its determinant. */
function factored(m: Maths, value: Value, require: Require) {
  const rows = squareOf(value);
  const factor = cholesky(m, rows);
  const half = require(isSymmetric(m, rows), halfLogDeterminant(m, factor), () =>
    'The matrix is not symmetric.');
  return { factor, half };
}

/** For each outcome: its length, its squared distance in units of the spread, and the log of that spread. */
function distances(
  m: Maths,
  [y, mu, spread]: Value[],
  require: Require,
  form: 'covariance' | 'factor' | 'precision',
) {
  const given = squareOf(spread);
  const { factor, half } =
    form === 'factor'
      ? { factor: given, half: halfLogDeterminant(m, given) }
      : factored(m, spread, require);
  return paired(y, mu).map(([point, centre]) => {
    const gap = point.map((item, k) => m.subtract(item, centre[k]));
    const white =
      form === 'precision'
        ? transposed(factor).map((column) => m.dot(column, gap))
        : solveLower(m, factor, gap);
    return [
      m.number(gap.length),
      m.sumOfSquares(white),
      form === 'precision' ? m.negate(half) : half,
    ];
  });
}

const NORMAL = define(['K', 'q', 'spread'], '-0.5 * q - (spread + 0.5 * K * log(2 * pi()))');
const STUDENT = define(
  ['K', 'q', 'spread', 'nu'],
  '-0.5 * (nu + K) * log1p(q / nu) + (op_logGamma((nu + K) / 2) - op_logGamma(nu / 2) - 0.5 * K * log(nu * pi()) - spread)',
);
const LKJ_LEVEL = define(
  ['eta', 'k'],
  'k * ((2 * eta - 2 + k) * log(2) + lbeta(eta + (k - 1) / 2, eta + (k - 1) / 2))',
);
const WISHART_LEVEL = define(
  ['nu', 'k'],
  'op_logGamma((nu - k) / 2) + 0.5 * (nu * log(2) + k * log(pi()))',
);

const normal =
  (form: Parameters<typeof distances>[3]): Terms =>
  (m, args, require) =>
    distances(m, args, require, form).map((row) => NORMAL(m, row));

const student =
  (form: 'covariance' | 'factor'): Terms =>
  (m, [y, nu, ...rest], require) =>
    distances(m, [y, ...rest], require, form).map((row) => STUDENT(m, [...row, scalarOf(nu)]));

const lkj =
  (isFactor: boolean): Terms =>
  (m, [y, shape], require) => {
    const diagonal = diagonalOf(isFactor ? squareOf(y) : factored(m, y, require).factor);
    const [size, eta] = [diagonal.length, scalarOf(shape)];
    const terms = times(Math.max(0, size - 1), (k) => {
      const power = m.add(m.multiply(2, eta), (isFactor ? size - k - 2 : 0) - 2);
      return m.subtract(
        m.multiply(power, m.log(diagonal[k + 1])),
        LKJ_LEVEL(m, [eta, m.number(k + 1)]),
      );
    });
    return [
      require(m.compare('>', eta, m.number(0)), m.sum(terms), () => 'The shape must be positive.'),
    ];
  };

const wishart =
  (isInverse: boolean): Terms =>
  (m, [y, degrees, scale], require) => {
    const [outcome, given] = [y, scale].map((value) => factored(m, value, require));
    const [top, bottom] = isInverse ? [given, outcome] : [outcome, given];
    const [size, nu] = [y.dims[0], scalarOf(degrees)];
    const trace = m.sumOfSquares(
      transposed(top.factor).flatMap((column) => solveLower(m, bottom.factor, column)),
    );
    const constant = m.sum(times(size, (k) => WISHART_LEVEL(m, [nu, m.number(k)])));
    const powers = m.subtract(
      m.multiply(nu, m.subtract(top.half, bottom.half)),
      m.multiply(size + 1, outcome.half),
    );
    return [m.subtract(powers, m.add(m.multiply(0.5, trace), constant))];
  };

export const MULTIVARIATE: Record<string, Terms> = {
  'multi_normal(y, mu, Sigma)': normal('covariance'),
  'multi_normal_cholesky(y, mu, L)': normal('factor'),
  'multi_normal_prec(y, mu, Omega)': normal('precision'),
  'multi_student_t(y, nu, mu, Sigma)': student('covariance'),
  'multi_student_t_cholesky(y, nu, mu, L)': student('factor'),
  'dirichlet(theta, alpha)': (m, [y, alpha], require) =>
    paired(y, alpha).map(([shares, counts]) => {
      const constant = m.subtract(
        logGamma(m, m.sum(counts)),
        m.sum(counts.map((count) => logGamma(m, count))),
      );
      const term = m.add(
        constant,
        m.dot(
          counts.map((count) => m.subtract(count, 1)),
          shares.map(m.log),
        ),
      );
      return require(isSimplex(m, shares), term, () => 'The outcome is not a simplex.');
    }),
  'lkj_corr(y, eta)': lkj(false),
  'lkj_corr_cholesky(L, eta)': lkj(true),
  'wishart(W, nu, Sigma)': wishart(false),
  'inv_wishart(W, nu, Sigma)': wishart(true),
};
