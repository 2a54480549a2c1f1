export type Vector = Float64Array;

/** Writes `from` + `times` · `along`. `out` may be either of them. */
export function shift(from: Vector, times: number, along: Vector, out: Vector): Vector {
  for (let k = 0; k < out.length; k++) out[k] = from[k] + times * along[k];
  return out;
}

export function centred(rows: Vector[]): Vector[] {
  const mean = new Float64Array(rows[0].length);
  // Measured from the first row, so that equal rows give exact zeros.
  const offsets = rows.map((row) => shift(row, -1, rows[0], new Float64Array(row.length)));
  for (const row of offsets) shift(mean, 1 / rows.length, row, mean);
  return offsets.map((row) => shift(row, -1, mean, row));
}

/** The root mean square of each coordinate. */
export function spreads(rows: Vector[]): Vector {
  const squares = new Float64Array(rows[0].length);
  for (const row of rows) for (let k = 0; k < row.length; k++) squares[k] += row[k] * row[k];
  return squares.map((total) => Math.sqrt(total / rows.length));
}

export const median = (values: ArrayLike<number>) =>
  Float64Array.from(values).sort()[values.length >> 1];

export const clamp = (value: number, low: number, high: number) =>
  Math.max(low, Math.min(high, value));

/** `count` of the items, evenly spaced and in order. Items repeat if there are too few. */
export const evenly = <Item>(items: Item[], count: number): Item[] =>
  Array.from({ length: count }, (_, i) => items[Math.floor(((i + 0.5) * items.length) / count)]);

export const atMost = <Item>(items: Item[], most: number): Item[] =>
  items.length > most ? evenly(items, most) : items;
