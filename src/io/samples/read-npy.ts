import { InputError } from '../../scene/errors';
import type { ReadOptions, SampleFile } from '../sample-types';
import { columnsOf, product, readColumns, shapeText, type NumberArray } from './arrays';
import { readNpyHeader } from './npy-header';

/** A plain NPY file's one array, or an array for each of a record's fields. */
export function npyArrays(bytes: Uint8Array): { shape: number[]; arrays: NumberArray[] } {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const { start, shape, isFortran, fields, itemSize } = readNpyHeader(bytes, view);
  const surplus = bytes.length - start - product(shape) * itemSize;
  if (surplus < 0) {
    throw new InputError(`The file ends before its array of shape ${shapeText(shape)} does.`);
  }
  if (surplus > 0) throw new InputError('The file holds more than one array. Save just one.');

  const strides = shape.map((_, axis) => product(shape.slice(0, axis)));
  const inFortranOrder = (index: number) => {
    let place = 0;
    for (let axis = shape.length - 1, rest = index; axis >= 0; axis--) {
      place += (rest % shape[axis]) * strides[axis];
      rest = Math.floor(rest / shape[axis]);
    }
    return place;
  };
  const arrays = fields.map(({ name, shape: inner, read }): NumberArray => {
    const width = product(inner);
    const at = (index: number) => {
      const item = Math.floor(index / width);
      return read(
        view,
        start + itemSize * (isFortran ? inFortranOrder(item) : item),
        index % width,
      );
    };
    return { name, shape: [...shape, ...inner], at };
  });
  return { shape, arrays };
}

/** Reads an NPY array. Its last axis, or else its named fields, are the columns. */
export function readNpy(bytes: Uint8Array, options: ReadOptions): SampleFile {
  const { shape, arrays } = npyArrays(bytes);
  if (product(shape) === 0) {
    throw new InputError(`The array is empty: its shape is ${shapeText(shape)}.`);
  }
  const hasColumnAxis = arrays[0].name === undefined && shape.length > 1;
  const columns = arrays.flatMap((array) => columnsOf(array, shape.length - Number(hasColumnAxis)));
  return readColumns(columns, options);
}
