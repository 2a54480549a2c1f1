import type { Node } from '../../compiler/graph';
import type { Maths } from '../maths';
import { grid, sameLength, times, transposed, type Matrix } from '../values';

export const diagonalOf = (rows: Matrix) => rows.flatMap((row, i) => row[i] ?? []);

export const identity = (m: Maths, size: number) =>
  grid(size, size, (i, j) => m.number(Number(i === j)));

/** A Bᵀ. */
export const timesTransposed = (m: Maths, a: Matrix, b: Matrix) =>
  grid(a.length, b.length, (i, j) => (a === b && j > i ? m.dot(a[j], a[i]) : m.dot(a[i], b[j])));

export const sumOfLogs = (m: Maths, items: Node[]) => m.sum(items.map(m.log));

/** The lower factor. It is undefined where the matrix is not positive definite. */
export function cholesky(m: Maths, rows: Matrix): Matrix {
  const factor: Matrix = [];
  for (const [i, row] of rows.entries()) {
    const own = solveLower(m, factor, row.slice(0, i));
    factor.push([...own, m.sqrt(m.subtract(row[i], m.sumOfSquares(own)))]);
  }
  return grid(rows.length, rows.length, (i, j) => factor[i][j] ?? m.number(0));
}

/** L⁻¹ b, reading only the lower triangle of L. */
export function solveLower(m: Maths, factor: Matrix, b: Node[]): Node[] {
  const x: Node[] = [];
  for (const [i, row] of sameLength(factor, b).entries())
    x.push(m.multiply(m.subtract(b[i], m.dot(row.slice(0, i), x)), m.divide(1, row[i])));
  return x;
}

/** Gaussian elimination on [A | B]. Rows are swapped by conditions, since pivots may vary. */
function eliminate(m: Maths, a: Matrix, b: Matrix) {
  const rows = sameLength(a, b).map((row, i) => [...row, ...b[i]]);
  let sign = m.number(1);
  for (let k = 0; k < rows.length; k++) {
    for (let i = k + 1; i < rows.length; i++) {
      m.spend(4 * rows[i].length);
      const [upper, lower] = [rows[k], rows[i]];
      const swaps = m.compare('<', m.apply('abs', upper[k]), m.apply('abs', lower[k]));
      rows[k] = upper.map((item, j) => m.choose(swaps, lower[j], item));
      rows[i] = lower.map((item, j) => m.choose(swaps, upper[j], item));
      sign = m.choose(swaps, m.negate(sign), sign);
    }
    for (let i = k + 1; i < rows.length; i++) {
      const ratio = m.divide(rows[i][k], rows[k][k]);
      rows[i] = rows[i].map((item, j) =>
        j > k ? m.subtract(item, m.multiply(ratio, rows[k][j])) : item,
      );
    }
  }
  return { rows, sign };
}

/** Their product is the determinant. */
export function pivotsOf(m: Maths, a: Matrix): Node[] {
  const { rows, sign } = eliminate(
    m,
    a,
    times(a.length, () => []),
  );
  return [sign, ...diagonalOf(rows)];
}

/** A⁻¹ B. */
export function solve(m: Maths, a: Matrix, b: Matrix): Matrix {
  // Read backwards, an upper triangle is a lower one.
  const rows = eliminate(m, a, b).rows.reverse();
  const factor = rows.map((row) => row.slice(0, a.length).reverse());
  const columns = transposed(rows.map((row) => row.slice(a.length)));
  return transposed(
    columns.map((column) => solveLower(m, factor, column).reverse()),
    a.length,
  );
}

/** Gram–Schmidt, taken twice to stay orthogonal. R has a positive diagonal, as Stan's has. */
export function thinQr(m: Maths, rows: Matrix): { q: Matrix; r: Matrix } {
  const columns = transposed(rows);
  const basis: Matrix = [];
  for (let column of columns.slice(0, rows.length)) {
    for (const unit of [...basis, ...basis]) {
      const overlap = m.dot(unit, column);
      column = column.map((item, i) => m.subtract(item, m.multiply(overlap, unit[i])));
    }
    const length = m.sqrt(m.sumOfSquares(column));
    basis.push(column.map((item) => m.divide(item, length)));
  }
  const r = grid(basis.length, columns.length, (i, j) =>
    j < i ? m.number(0) : m.dot(basis[i], columns[j]),
  );
  return { q: transposed(basis), r };
}
