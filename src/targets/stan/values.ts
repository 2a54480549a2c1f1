import { varies, type Node } from '../compiler/graph';
import { counted, misuse, outsideSubset } from './errors';
import { RANKS, type BaseType } from './language/syntax';
import { STAN_LIMITS } from './limits';

export interface Shape {
  type: BaseType;
  /** The sizes of the array, if it is one, and then the type's own. */
  dims: number[];
}

/** Whatever an expression gives. The last index runs fastest in `items`. */
export interface Value extends Shape {
  items: Node[];
}

export type Matrix = Node[][];

const NO_DIMS: number[] = [];

export const real = (node: Node): Value => ({ type: 'real', dims: NO_DIMS, items: [node] });
export const int = (node: Node): Value => ({ type: 'int', dims: NO_DIMS, items: [node] });
/** A vector, a row vector, or an array of numbers. */
export const line = (type: BaseType, items: Node[]): Value => ({
  type,
  dims: [items.length],
  items,
});
export const vector = (items: Node[]) => line('vector', items);
export const matrix = (rows: Matrix, columns = rows[0]?.length ?? 0): Value => ({
  type: 'matrix',
  dims: [rows.length, columns],
  items: rows.flat(),
});

export const isScalar = ({ dims }: Shape) => dims.length === 0;
export const arrayDepth = ({ type, dims }: Shape) => dims.length - RANKS[type];
export const isPlain = (shape: Shape, type: BaseType) =>
  shape.type === type && arrayDepth(shape) === 0;
export const sameDims = (a: number[], b: number[]) =>
  a.length === b.length && a.every((size, k) => size === b[k]);
/** Integers become reals, and every other type stays. */
export const promoted = (type: BaseType) => (type === 'int' ? 'real' : type);

/** The number of elements, which is checked before anything that large is made. */
export function sizeOf(dims: number[]): number {
  const size = dims.reduce((product, length) => product * length, 1);
  if (dims.some((length) => length < 0))
    misuse(`A size cannot be negative, but is ${Math.min(...dims)}.`);
  if (Math.max(size, ...dims) > STAN_LIMITS.elements)
    misuse(
      `This has ${counted(Math.max(size, ...dims))} elements, and the limit is ${counted(STAN_LIMITS.elements)}.`,
    );
  return size;
}

export function times<T>(count: number, make: (k: number) => T): T[] {
  const items = new Array<T>(sizeOf([count]));
  for (let k = 0; k < count; k++) items[k] = make(k);
  return items;
}

export function grid(rows: number, columns: number, make: (i: number, j: number) => Node): Matrix {
  sizeOf([rows, columns]);
  return times(rows, (i) => times(columns, (j) => make(i, j)));
}

/** As a declaration would spell it: `array[3] vector[2]`. */
export function describe(shape: Shape): string {
  const depth = arrayDepth(shape);
  const sizes = (dims: number[]) => (dims.length > 0 ? `[${dims.join(', ')}]` : '');
  const own = shape.type + sizes(shape.dims.slice(depth));
  return depth > 0 ? `array${sizes(shape.dims.slice(0, depth))} ${own}` : own;
}

export const expected = (what: string, shape: Shape) =>
  misuse(`Expected ${what}, not ${describe(shape)}.`);

export const scalarOf = (value: Value) =>
  isScalar(value) ? value.items[0] : expected('a number', value);

export const known = (node: Node, what: string) =>
  varies(node) ? misuse(outsideSubset(`${what} that depends on a parameter`)) : node.value;

export function wholeOf(node: Node): number {
  const whole = known(node, 'An index, size or count');
  return Number.isNaN(whole) ? misuse('This integer has not been given a value.') : whole;
}

export const intOf = (value: Value) =>
  value.type === 'int' && isScalar(value) ? wholeOf(value.items[0]) : expected('an int', value);

export const lineOf = (value: Value) =>
  value.dims.length === 1 ? value.items : expected('a vector or a one-dimensional array', value);

export function chunks<T>(items: T[], count: number): T[][] {
  const size = items.length / count;
  return times(count, (k) => items.slice(k * size, (k + 1) * size));
}

/** A vector is one column, and a row vector one row. */
export function matrixOf(value: Value): Matrix {
  if (arrayDepth(value) > 0 || isScalar(value)) expected('a matrix', value);
  return value.type === 'row_vector' ? [value.items] : chunks(value.items, value.dims[0]);
}

export const squareOf = (value: Value) =>
  isPlain(value, 'matrix') && value.dims[0] === value.dims[1]
    ? matrixOf(value)
    : expected('a square matrix', value);

/** The rows and columns of a vector, a row vector or a matrix. */
export function extentOf(value: Value): number[] {
  if (arrayDepth(value) > 0 || isScalar(value)) expected('a vector or a matrix', value);
  const { type, dims } = value;
  return type === 'matrix' ? dims : type === 'vector' ? [dims[0], 1] : [1, dims[0]];
}

export const transposed = (rows: Matrix, columns = rows[0]?.length ?? 0) =>
  grid(columns, rows.length, (i, j) => rows[j][i]);

export function sameLength<T>(a: T[], b: unknown[]): T[] {
  return a.length === b.length ? a : misuse(`The sizes ${a.length} and ${b.length} do not match.`);
}

/** Applies `combine` element by element. A scalar goes with every element of the others. */
export function elementwise(
  args: Value[],
  combine: (items: Node[]) => Node,
  keepsInts = false,
): Value {
  const shape = args.find((arg) => !isScalar(arg)) ?? args[0];
  for (const arg of args) {
    const isClash = RANKS[arg.type] > 0 && RANKS[shape.type] > 0 && arg.type !== shape.type;
    if (!isScalar(arg) && (isClash || !sameDims(arg.dims, shape.dims)))
      misuse(`${describe(shape)} and ${describe(arg)} do not match.`);
  }
  const isInt = keepsInts && args.every(({ type }) => type === 'int');
  const container = args.find(({ type }) => RANKS[type] > 0)?.type;
  return {
    type: container ?? (isInt ? 'int' : 'real'),
    dims: shape.dims,
    items: shape.items.map((_, k) =>
      combine(args.map(({ dims, items }) => items[dims.length > 0 ? k : 0])),
    ),
  };
}
