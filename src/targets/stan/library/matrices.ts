import type { Node } from '../../compiler/graph';
import type { Maths } from '../maths';
import {
  chunks,
  extentOf,
  grid,
  intOf,
  isScalar,
  line,
  lineOf,
  matrix,
  matrixOf,
  real,
  sameLength,
  scalarOf,
  squareOf,
  transposed,
  vector,
  type Matrix,
  type Value,
} from '../values';
import type { Builtin, FunctionTable } from './function-table';
import {
  cholesky,
  diagonalOf,
  identity,
  pivotsOf,
  solve,
  solveLower,
  sumOfLogs,
  thinQr,
  timesTransposed,
} from './linear-algebra';
import { leftDivide, operate, shapedLike, transpose } from './operators';
import { squaredDistance } from './reductions';

const gram = (m: Maths, rows: Matrix) => matrix(timesTransposed(m, rows, rows));
const columnsOf = (x: Value) => matrixOf(transpose(x));
const inverse: Builtin = (m, x) => matrix(solve(m, squareOf(x), identity(m, x.dims[0])));
const logDeterminant: Builtin = (m, x) =>
  real(
    sumOfLogs(
      m,
      pivotsOf(m, squareOf(x)).map((pivot) => m.apply('abs', pivot)),
    ),
  );
const quadraticForm: Builtin = (m, a, b) => operate(m, '*', transpose(b), operate(m, '*', a, b));
const rightDivide: Builtin = (m, b, a) => operate(m, '/', b, a);

const rowDots = (m: Maths, a: Matrix, b: Matrix) =>
  sameLength(a, b).map((row, i) => m.dot(row, b[i]));

function scaleRows(m: Maths, scales: Value, x: Value): Value {
  const rows = sameLength(matrixOf(x), lineOf(scales));
  return matrix(
    rows.map((row, i) => row.map((item) => m.multiply(scales.items[i], item))),
    extentOf(x)[1],
  );
}
const scaleColumns: Builtin = (m, x, scales) => transpose(scaleRows(m, scales, transpose(x)));

/** A Gaussian process's covariance, from its correlation at a squared distance in length scales. */
function kernel(correlation: (m: Maths, squared: Node, scale: Node) => Node): Builtin[] {
  const between: Builtin = (m, a, b, size, scale) => {
    const [left, right] = [a, b].map((x) => chunks(x.items, x.dims[0] ?? 1));
    const [variance, rate] = [m.square(scalarOf(size)), m.divide(1, scalarOf(scale))];
    m.spend(left.length * right.length);
    const entry = (i: number, j: number) =>
      m.multiply(variance, correlation(m, squaredDistance(m, left[i], right[j]), rate));
    const rows = grid(left.length, right.length, entry);
    return matrix(
      a === b
        ? grid(left.length, left.length, (i, j) => rows[Math.max(i, j)][Math.min(i, j)])
        : rows,
    );
  };
  return [(m, x, size, scale) => between(m, x, x, size, scale), between];
}

const squaredExponential = kernel((m, squared, rate) =>
  m.exp(m.multiply(squared, m.multiply(-0.5, m.square(rate)))),
);

/** Smoothness ½, 3/2 or 5/2, given as twice that. */
const matern = (order: 1 | 3 | 5) =>
  kernel((m, squared, rate) => {
    const r = m.multiply(m.sqrt(m.multiply(order, squared)), rate);
    const terms = [m.number(1), r, m.multiply(1 / 3, m.square(r))].slice(0, (order + 1) / 2);
    return m.multiply(m.sum(terms), m.exp(m.negate(r)));
  });

export const MATRICES: FunctionTable = {
  transpose: (_m, x) => transpose(x),
  identity_matrix: (m, size) => matrix(identity(m, intOf(size))),
  diag_matrix: (m, x) =>
    matrix(grid(lineOf(x).length, x.dims[0], (i, j) => (i === j ? x.items[i] : m.number(0)))),
  diagonal: (_m, x) => vector(diagonalOf(matrixOf(x))),
  trace: (m, x) => real(m.sum(diagonalOf(matrixOf(x)))),
  add_diag: (m, x, d) => {
    const rows = matrixOf(x);
    const extra = isScalar(d)
      ? rows.map(() => d.items[0])
      : sameLength(lineOf(d), diagonalOf(rows));
    return matrix(
      rows.map((row, i) => row.map((item, j) => (i === j ? m.add(item, extra[i]) : item))),
    );
  },
  diag_pre_multiply: scaleRows,
  diag_post_multiply: scaleColumns,
  quad_form_diag: (m, x, scales) => scaleColumns(m, scaleRows(m, scales, x), scales),
  quad_form: quadraticForm,
  quad_form_sym: quadraticForm,
  crossprod: (m, x) => gram(m, columnsOf(x)),
  tcrossprod: (m, x) => gram(m, matrixOf(x)),
  multiply_lower_tri_self_transpose: (m, x) =>
    gram(
      m,
      matrixOf(x).map((row, i) => row.map((item, j) => (j > i ? m.number(0) : item))),
    ),
  rows_dot_product: (m, a, b) => vector(rowDots(m, matrixOf(a), matrixOf(b))),
  rows_dot_self: (m, x) => vector(matrixOf(x).map(m.sumOfSquares)),
  columns_dot_product: (m, a, b) => line('row_vector', rowDots(m, columnsOf(a), columnsOf(b))),
  columns_dot_self: (m, x) => line('row_vector', columnsOf(x).map(m.sumOfSquares)),

  cholesky_decompose: (m, x) => matrix(cholesky(m, squareOf(x))),
  inverse,
  inverse_spd: inverse,
  determinant: (m, x) => real(m.reduce('multiply', pivotsOf(m, squareOf(x)))),
  log_determinant: logDeterminant,
  log_determinant_spd: logDeterminant,
  mdivide_left: leftDivide,
  mdivide_left_spd: leftDivide,
  mdivide_right: rightDivide,
  mdivide_right_spd: rightDivide,
  mdivide_left_tri_low: (m, a, b) =>
    shapedLike(a, b, transposed(columnsOf(b).map((column) => solveLower(m, squareOf(a), column)))),
  mdivide_right_tri_low: (m, b, a) => {
    const reversed = columnsOf(a)
      .map((column) => column.toReversed())
      .reverse();
    return shapedLike(
      b,
      a,
      matrixOf(b).map((row) => solveLower(m, reversed, row.toReversed()).reverse()),
    );
  },
  qr_thin_Q: (m, x) => matrix(thinQr(m, matrixOf(x)).q),
  qr_thin_R: (m, x) => matrix(thinQr(m, matrixOf(x)).r),

  hmm_marginal: (m, logDensities, moves, start) => {
    const logArrivals = transposed(squareOf(moves)).map((column) => column.map(m.log));
    const plus = (a: Node[], b: Node[]) => sameLength(a, b).map((item, k) => m.add(item, b[k]));
    let forward = lineOf(start).map(m.log);
    columnsOf(logDensities).forEach((column, n) => {
      m.spend(moves.items.length);
      forward = plus(
        column,
        n === 0 ? forward : logArrivals.map((from) => m.logSumExp(plus(forward, from))),
      );
    });
    return real(m.logSumExp(forward));
  },

  gp_exp_quad_cov: squaredExponential,
  cov_exp_quad: squaredExponential,
  gp_exponential_cov: matern(1),
  gp_matern32_cov: matern(3),
  gp_matern52_cov: matern(5),
};
