import { lazy } from '../../numerics/lazy';
import { InputError, quote } from '../../scene/errors';
import type { ReadOptions, SampleFile } from '../sample-types';
import { PointCollector, type RowReader } from './collector';
import { labelOf, selectColumns, type TableColumn } from './columns';

/** An array of numbers with any number of axes. */
export interface NumberArray {
  name?: string;
  shape: number[];
  /** The entry at this place in row-major order. */
  at(index: number): number;
}

export interface ArrayColumn {
  name?: string;
  /** [draws], or chains and draws. */
  rowShape: number[];
  at(row: number): number;
}

const HEAD_ROWS = 50;
const MOST_COLUMNS = 10_000;

export const product = (sizes: number[]) => sizes.reduce((total, size) => total * size, 1);
export const shapeText = (shape: number[]) => `(${shape.join(', ')})`;

function subscripts(index: number, shape: number[]): number[] {
  return shape.map((size, axis) => Math.floor(index / product(shape.slice(axis + 1))) % size);
}

/** The first `rowAxes` axes are the rows. Each entry of the others is a column, such as b[0,1]. */
export function columnsOf({ name, shape, at }: NumberArray, rowAxes: number): ArrayColumn[] {
  const [rowShape, rest] = [shape.slice(0, rowAxes), shape.slice(rowAxes)];
  const width = product(rest);
  if (width > MOST_COLUMNS) {
    throw new InputError(
      `The array has shape ${shapeText(shape)}. Its last axis must be the coordinates.`,
    );
  }
  return Array.from({ length: width }, (_, k) => ({
    name: name && rest.length > 0 ? `${name}[${subscripts(k, rest).join()}]` : name,
    rowShape,
    at: (row) => at(row * width + k),
  }));
}

/** The columns of a file's variables, and the names of those with too many to be coordinates. */
export function columnsOfVariables(arrays: NumberArray[], rowAxes: number, dimension: number) {
  const isTooWide = ({ shape }: NumberArray) =>
    arrays.length > 1 && product(shape.slice(rowAxes)) > Math.max(1000, dimension);
  const columns = arrays.flatMap((array) => (isTooWide(array) ? [] : columnsOf(array, rowAxes)));
  return { columns, setAside: arrays.filter(isTooWide).map(({ name = '' }) => name) };
}

/** Values are fetched only if asked for, since a variable may have to be unpacked first. */
function tableColumn({ name, rowShape, at }: ArrayColumn): TableColumn {
  const length = Math.min(product(rowShape), HEAD_ROWS);
  const head = lazy(() => Array.from({ length }, (_, row) => at(row)));
  return {
    name,
    isNumeric: true,
    get values() {
      return head();
    },
    get cells() {
      return head().map(String);
    },
  };
}

interface Arrangement {
  /** Of two row axes, the one that counts chains. By default the shorter, as emcee puts it last. */
  chainAxis?: number;
  /** Variables that were not offered as columns. */
  setAside?: string[];
}

export function readColumns(
  columns: ArrayColumn[],
  options: ReadOptions,
  { chainAxis, setAside = [] }: Arrangement = {},
): SampleFile {
  if (columns.length > MOST_COLUMNS) {
    throw new InputError(`The file has over ${MOST_COLUMNS.toLocaleString('en')} columns.`);
  }
  const table = columns.map(tableColumn);
  const selection = selectColumns(table, options);
  const [first, ...others] = selection.coordinates;
  const { rowShape } = columns[first];
  const rows = product(rowShape);
  const isUneven = (k?: number) => k !== undefined && product(columns[k].rowShape) !== rows;
  const uneven = [...others, selection.weight?.index].find(isUneven);
  if (uneven !== undefined) {
    const [a, b] = [first, uneven].map(
      (k) => `${quote(labelOf(table, k))} has ${product(columns[k].rowShape)} draws`,
    );
    throw new InputError(`${a}, but ${b}.`);
  }
  if (isUneven(selection.chain)) selection.chain = undefined;

  const points = new PointCollector(table, selection);
  const row: RowReader = {
    value: (k) => columns[k].at(points.count),
    text: (k) => String(columns[k].at(points.count)),
    place: () => `Row ${points.count + 1}`,
  };
  const inner = rowShape[rowShape.length - 1];
  const chainsComeFirst = chainAxis === undefined ? rows / inner <= inner : chainAxis === 0;
  while (points.count < rows) {
    if (rowShape.length > 1)
      points.chain = chainsComeFirst ? Math.floor(points.count / inner) : points.count % inner;
    points.add(row);
  }
  const file = points.finish();
  return { ...file, ignoredColumns: [...file.ignoredColumns, ...setAside] };
}
