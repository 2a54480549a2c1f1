import { InputError, quote } from '../../scene/errors';
import type { ReadOptions, SampleFile } from '../sample-types';
import { PointCollector, type RowReader } from './collector';
import { selectColumns } from './columns';

type Getter = (view: DataView, at: number, littleEndian: boolean) => number;

const GETTERS: Record<string, Getter> = {
  f8: (view, at, little) => view.getFloat64(at, little),
  f4: (view, at, little) => view.getFloat32(at, little),
  f2: (view, at, little) => halfFloat(view.getUint16(at, little)),
  i8: (view, at, little) => Number(view.getBigInt64(at, little)),
  i4: (view, at, little) => view.getInt32(at, little),
  i2: (view, at, little) => view.getInt16(at, little),
  i1: (view, at) => view.getInt8(at),
  u8: (view, at, little) => Number(view.getBigUint64(at, little)),
  u4: (view, at, little) => view.getUint32(at, little),
  u2: (view, at, little) => view.getUint16(at, little),
  u1: (view, at) => view.getUint8(at),
  b1: (view, at) => view.getUint8(at),
};

const HEAD_ROWS = 50;
const MOST_COLUMNS = 10_000;

const product = (sizes: number[]) => sizes.reduce((total, size) => total * size, 1);

/** Reads an NPY array. Its last axis, or else its named fields, are the columns. */
export function readNpy(bytes: Uint8Array, options: ReadOptions): SampleFile {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const { start, shape, isFortran, fields, itemSize } = readHeader(bytes, view);
  const shown = `(${shape.join(', ')})`;
  const hasColumnAxis = fields[0].name === undefined && shape.length > 1;
  const rowShape = hasColumnAxis ? shape.slice(0, -1) : shape;
  const width = hasColumnAxis ? shape[shape.length - 1] : fields.length;
  const rows = product(rowShape);
  if (rows * width === 0) throw new InputError(`The array is empty: its shape is ${shown}.`);
  const surplus = bytes.length - start - product(shape) * itemSize;
  if (surplus < 0) throw new InputError(`The file ends before its array of shape ${shown} does.`);
  if (surplus > 0) throw new InputError('The file holds more than one array. Save just one.');
  if (width > MOST_COLUMNS) {
    throw new InputError(`The array has shape ${shown}. Its last axis must be the coordinates.`);
  }

  const strides = shape.map(
    (_, axis) => itemSize * product(isFortran ? shape.slice(0, axis) : shape.slice(axis + 1)),
  );
  const valueAt = (index: number, column: number) => {
    let at = start + (hasColumnAxis ? column * strides[shape.length - 1] : 0);
    for (let axis = rowShape.length - 1, rest = index; axis >= 0; axis--) {
      at += (rest % shape[axis]) * strides[axis];
      rest = Math.floor(rest / shape[axis]);
    }
    const { get, offset, littleEndian } = fields[hasColumnAxis ? 0 : column];
    return get(view, at + offset, littleEndian);
  };

  const columns = Array.from({ length: width }, (_, k) => {
    const values = Array.from({ length: Math.min(rows, HEAD_ROWS) }, (_, i) => valueAt(i, k));
    return { name: fields[k]?.name, values, cells: values.map(String), isNumeric: true };
  });
  const points = new PointCollector(columns, selectColumns(columns, options));
  const row: RowReader = {
    value: (k) => valueAt(points.count, k),
    text: (k) => String(valueAt(points.count, k)),
    place: () => `Row ${points.count + 1}`,
  };
  while (points.count < rows) points.add(row);
  return points.finish();
}

function readHeader(bytes: Uint8Array, view: DataView) {
  const damaged = new InputError('The header of the NPY file is damaged.');
  if (bytes.length < 12) throw damaged;
  const [from, length] =
    bytes[6] === 1 ? [10, view.getUint16(8, true)] : [12, view.getUint32(8, true)];
  if (length > 0xffff) throw damaged;
  const header = new TextDecoder().decode(bytes.subarray(from, from + length)).replaceAll('"', "'");
  const shape = /'shape':\s*\(([\d\s,L]*)\)/.exec(header)?.[1];
  const order = /'fortran_order':\s*(True|False)/.exec(header)?.[1];
  const type = /'descr':\s*('[^']*'|\[.*\])/.exec(header)?.[1];
  if (shape === undefined || !order || !type) throw damaged;

  const entries: { name?: string; code: string }[] = type.startsWith('[')
    ? Array.from(type.matchAll(/\('([^']*)',\s*'?([^)]*?)'?\)/g), ([, name, code]) => ({
        name,
        code,
      }))
    : [{ code: type.slice(1, -1) }];
  if (entries.length === 0) throw damaged;
  let itemSize = 0;
  const fields = entries.map(({ name, code }) => {
    if (!/^[<>|=]/.test(code) || !Object.hasOwn(GETTERS, code.slice(1))) {
      throw new InputError(
        `The array's type, ${quote(code)}, is not a plain number. Save it with .astype(float).`,
      );
    }
    const offset = itemSize;
    itemSize += Number(code[2]);
    return { name, offset, get: GETTERS[code.slice(1)], littleEndian: code[0] !== '>' };
  });
  return {
    start: from + length,
    shape: (shape.match(/\d+/g) ?? []).map(Number),
    isFortran: order === 'True',
    fields,
    itemSize,
  };
}

function halfFloat(bits: number): number {
  const [sign, exponent, fraction] = [bits >> 15 ? -1 : 1, (bits >> 10) & 31, (bits & 1023) / 1024];
  if (exponent === 31) return fraction ? NaN : sign * Infinity;
  return sign * (exponent ? (1 + fraction) * 2 ** (exponent - 15) : fraction * 2 ** -14);
}
