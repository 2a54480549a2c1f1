/** A lower-triangular matrix, stored whole and row by row. Diagonal ones skip the zeros. */
export interface Triangle {
  size: number;
  entries: Float64Array;
  isDiagonal: boolean;
}

export function triangleOf(size: number, entries: Float64Array): Triangle {
  return { size, entries, isDiagonal: entries.every((v, at) => v === 0 || at % (size + 1) === 0) };
}

export function diagonalTriangle(values: Float64Array): Triangle {
  const size = values.length;
  const entries = new Float64Array(size * size);
  values.forEach((value, k) => (entries[k * (size + 1)] = value));
  return { size, entries, isDiagonal: true };
}

/** Writes L · v. `out` may be `v`. */
export function times({ size, entries, isDiagonal }: Triangle, v: Float64Array, out: Float64Array) {
  for (let row = size - 1; row >= 0; row--) {
    let sum = 0;
    for (let k = isDiagonal ? row : 0; k <= row; k++) sum += entries[row * size + k] * v[k];
    out[row] = sum;
  }
  return out;
}

/** Writes Lᵀ · v. `out` may be `v`. */
export function transposeTimes(matrix: Triangle, v: Float64Array, out: Float64Array) {
  const { size, entries, isDiagonal } = matrix;
  for (let row = 0; row < size; row++) {
    const value = v[row];
    if (!isDiagonal) for (let k = 0; k < row; k++) out[k] += entries[row * size + k] * value;
    out[row] = entries[row * size + row] * value;
  }
  return out;
}

export const columnOf = ({ size, entries }: Triangle, column: number) =>
  new Float64Array(size).map((_, row) => entries[row * size + column]);

export function product(a: Triangle, b: Triangle): Triangle {
  const { size } = a;
  const entries = new Float64Array(size * size);
  for (let column = 0; column < size; column++) {
    const values = columnOf(b, column);
    times(a, values, values).forEach((value, row) => (entries[row * size + column] = value));
  }
  return triangleOf(size, entries);
}

export function inverse({ size, entries, isDiagonal }: Triangle): Triangle {
  const out = new Float64Array(size * size);
  for (let row = 0; row < size; row++) {
    const pivot = entries[row * size + row];
    out[row * size + row] = 1 / pivot;
    for (let column = isDiagonal ? row : 0; column < row; column++) {
      let sum = 0;
      for (let k = column; k < row; k++) sum += entries[row * size + k] * out[k * size + column];
      out[row * size + column] = -sum / pivot;
    }
  }
  return { size, entries: out, isDiagonal };
}

export function logDeterminant({ size, entries }: Triangle): number {
  let sum = 0;
  for (let k = 0; k < size; k++) sum += Math.log(entries[k * (size + 1)]);
  return sum;
}

/** L · Lᵀ, row by row. */
export function gram({ size, entries }: Triangle): Float64Array {
  return entries.map((_, at) => {
    const [row, column] = [Math.floor(at / size), at % size];
    let sum = 0;
    for (let k = 0; k <= Math.min(row, column); k++)
      sum += entries[row * size + k] * entries[column * size + k];
    return sum;
  });
}

/** A pivot below this share of its diagonal entry is rounding error. */
const FLAT = 1e-14;

/**
 * The L with L · Lᵀ = `matrix`, of which only the lower half is read. A direction in which the
 * matrix is flat or negative gets a pivot of 1 and no coupling, so the result is always invertible.
 */
export function cholesky(size: number, matrix: Float64Array): Triangle {
  const entries = new Float64Array(size * size);
  const rest = (row: number, column: number) => {
    let value = matrix[row * size + column];
    for (let k = 0; k < column; k++) value -= entries[row * size + k] * entries[column * size + k];
    return value;
  };
  for (let column = 0; column < size; column++) {
    const square = rest(column, column);
    const isFlat = !(square > FLAT * Math.abs(matrix[column * (size + 1)]) && square < Infinity);
    const pivot = (entries[column * (size + 1)] = isFlat ? 1 : Math.sqrt(square));
    if (isFlat) continue;
    for (let row = column + 1; row < size; row++)
      entries[row * size + column] = rest(row, column) / pivot;
  }
  return triangleOf(size, entries);
}

/** The L with L · Lᵀ = `precision`⁻¹, without inverting it. Flat directions are as in `cholesky`. */
export function scaleOfPrecision(size: number, precision: Float64Array): Triangle {
  const { entries } = cholesky(size, precision.toReversed());
  const last = size * size - 1;
  const whitening = entries.map(
    (_, at) => entries[last - (at % size) * size - Math.floor(at / size)],
  );
  return inverse(triangleOf(size, whitening));
}
