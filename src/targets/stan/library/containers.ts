import type { Node } from '../../compiler/graph';
import { misuse } from '../errors';
import { indexed, range } from '../indexing';
import type { BaseType } from '../language/syntax';
import type { Maths } from '../maths';
import {
  arrayDepth,
  describe,
  expected,
  extentOf,
  grid,
  int,
  intOf,
  isScalar,
  line,
  lineOf,
  matrix,
  matrixOf,
  promoted,
  sameDims,
  scalarOf,
  sizeOf,
  times,
  transposed,
  type Value,
} from '../values';
import type { Builtin, FunctionTable } from './function-table';
import { transpose } from './operators';

/** `{a, b}`: the values as the elements of an array. */
export function arrayOf(values: Value[]): Value {
  const [first] = values;
  if (!first) misuse('An array needs at least one element.');
  const odd = values.find(
    ({ type, dims }) => promoted(type) !== promoted(first.type) || !sameDims(dims, first.dims),
  );
  if (odd) misuse(`${describe(first)} and ${describe(odd)} cannot be elements of one container.`);
  const type = values.every((value) => value.type === 'int') ? 'int' : promoted(first.type);
  const dims = [values.length, ...first.dims];
  sizeOf(dims);
  return { type, dims, items: values.flatMap(({ items }) => items) };
}

/** `[a, b]`: a row vector of numbers, or a matrix of row vectors. */
export function rowOf(values: Value[]): Value {
  if (values.every(isScalar)) return line('row_vector', values.map(scalarOf));
  const array = arrayOf(values);
  const isMatrix = array.type === 'row_vector' && array.dims.length === 2;
  return isMatrix ? { ...array, type: 'matrix' } : expected('numbers or row vectors', values[0]);
}

function repeated(x: Value, ...counts: Value[]): Value {
  const dims = [...counts.map(intOf), ...x.dims];
  return { type: x.type, dims, items: times(sizeOf(dims), (k) => x.items[k % x.items.length]) };
}

/** A matrix is read down its columns, and an array along its rows. */
const flattened = (x: Value) => (x.type === 'matrix' ? transpose(x) : x).items;

const stretch = (from: Value, count: Value) => range(intOf(from), intOf(from) + intOf(count) - 1);
const lengthOf = (x: Value) => (isScalar(x) ? expected('a container', x) : x.dims[0]);

function appendRow(a: Value, b: Value): Value {
  const isColumn = (x: Value) => isScalar(x) || (x.type === 'vector' && x.dims.length === 1);
  if (isColumn(a) && isColumn(b)) return line('vector', [...a.items, ...b.items]);
  if (extentOf(a)[1] !== extentOf(b)[1])
    misuse(`${describe(a)} and ${describe(b)} do not fit together.`);
  return matrix([...matrixOf(a), ...matrixOf(b)], extentOf(a)[1]);
}

function reshaped(x: Value, rows: Value, columns: Value, byColumn: boolean): Value {
  const [height, width, items] = [intOf(rows), intOf(columns), flattened(x)];
  if (height * width !== items.length)
    misuse(`${describe(x)} does not have ${height} × ${width} elements.`);
  return matrix(
    grid(height, width, (i, j) => items[byColumn ? j * height + i : i * width + j]),
    width,
  );
}

/** zeros_vector, ones_array and their kin. */
function fillers(suffix: string, type: BaseType): FunctionTable {
  const made = (count: Value, make: (k: number) => Node) => line(type, times(intOf(count), make));
  const evenly = (m: Maths, count: Value, low: Value, high: Value) => {
    const [first, last, gaps] = [scalarOf(low), scalarOf(high), intOf(count) - 1];
    const step = m.divide(m.subtract(last, first), m.number(gaps));
    if (type === 'int' && gaps > 0 && !Number.isInteger(step.value))
      misuse('The ends must be a whole number of equal steps apart.');
    return made(count, (k) => (k === gaps ? last : m.add(first, m.multiply(step, k))));
  };
  return {
    [`zeros_${suffix}`]: (m, count) => made(count, () => m.number(0)),
    [`ones_${suffix}`]: (m, count) => made(count, () => m.number(1)),
    [`one_hot_${suffix}`]: (m, count, hot) =>
      made(count, (k) => m.number(Number(k + 1 === intOf(hot)))),
    [`linspaced_${suffix}`]: evenly,
  };
}

const counting =
  (count: (x: Value) => number): Builtin =>
  (m, x) =>
    int(m.number(count(x)));
const flipped = (x: Value) => (isScalar(x) ? x : transpose(x));

export const CONTAINERS: FunctionTable = {
  size: counting((x) => (arrayDepth(x) > 0 ? x.dims[0] : x.items.length)),
  num_elements: counting((x) => x.items.length),
  rows: counting((x) => extentOf(x)[0]),
  cols: counting((x) => extentOf(x)[1]),
  dims: (m, x) =>
    line(
      'int',
      x.dims.map((size) => m.number(size)),
    ),

  rep_vector: (_m, x, count) =>
    line(
      'vector',
      times(intOf(count), () => scalarOf(x)),
    ),
  rep_row_vector: (_m, x, count) =>
    line(
      'row_vector',
      times(intOf(count), () => scalarOf(x)),
    ),
  rep_matrix: [
    (_m, x, count) => {
      const copies = times(intOf(count), () => lineOf(x));
      const length = x.items.length;
      return x.type === 'row_vector'
        ? matrix(copies, length)
        : matrix(transposed(copies, length), copies.length);
    },
    (_m, x, rows, columns) =>
      matrix(
        grid(intOf(rows), intOf(columns), () => scalarOf(x)),
        intOf(columns),
      ),
  ],
  rep_array: [
    (_m, x, a) => repeated(x, a),
    (_m, x, a, b) => repeated(x, a, b),
    (_m, x, a, b, c) => repeated(x, a, b, c),
  ],
  ...fillers('vector', 'vector'),
  ...fillers('row_vector', 'row_vector'),
  ...fillers('array', 'real'),
  ...fillers('int_array', 'int'),
  uniform_simplex: (m, count) =>
    line(
      'vector',
      times(intOf(count), () => m.number(1 / intOf(count))),
    ),

  to_vector: (_m, x) => line('vector', flattened(x)),
  to_row_vector: (_m, x) => line('row_vector', flattened(x)),
  to_array_1d: (_m, x) => line(x.type === 'int' ? 'int' : 'real', flattened(x)),
  to_array_2d: (_m, x) => ({ type: 'real', dims: extentOf(x), items: x.items }),
  to_matrix: [
    (_m, x) => ({
      type: 'matrix',
      dims: x.dims.length === 2 ? x.dims : extentOf(x),
      items: x.items,
    }),
    (_m, x, rows, columns) => reshaped(x, rows, columns, true),
    (_m, x, rows, columns, byColumn) => reshaped(x, rows, columns, intOf(byColumn) !== 0),
  ],

  head: (_m, x, count) => indexed(x, range(1, intOf(count))),
  tail: (_m, x, count) => indexed(x, range(lengthOf(x) - intOf(count) + 1, lengthOf(x))),
  segment: (_m, x, from, count) => indexed(x, stretch(from, count)),
  reverse: (_m, x) => indexed(x, range(1, lengthOf(x)).reverse()),
  row: (_m, x, i) => indexed(x, intOf(i)),
  col: (_m, x, j) => indexed(x, range(1, lengthOf(x)), intOf(j)),
  block: (_m, x, i, j, rows, columns) => indexed(x, stretch(i, rows), stretch(j, columns)),
  sub_col: (_m, x, i, j, rows) => indexed(x, stretch(i, rows), intOf(j)),
  sub_row: (_m, x, i, j, columns) => indexed(x, intOf(i), stretch(j, columns)),
  append_row: (_m, a, b) => appendRow(a, b),
  append_col: (_m, a, b) => transpose(appendRow(flipped(a), flipped(b))),
  append_array: (_m, a, b) => {
    if (promoted(a.type) !== promoted(b.type) || !sameDims(a.dims.slice(1), b.dims.slice(1)))
      misuse(`${describe(a)} and ${describe(b)} do not fit together.`);
    const dims = [lengthOf(a) + lengthOf(b), ...a.dims.slice(1)];
    return { type: a.type === b.type ? a.type : 'real', dims, items: [...a.items, ...b.items] };
  },
};
