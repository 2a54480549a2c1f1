import { misuse } from './errors';
import type { BaseType } from './language/syntax';
import { arrayDepth, describe, sizeOf, times, type Shape, type Value } from './values';

/** One place, which drops its dimension, or a list of places. They count from 1. */
export type Pick = number | number[];

export const range = (from: number, to: number) =>
  times(Math.max(0, to - from + 1), (k) => from + k);

function typeAfter(shape: Shape, picks: Pick[]): BaseType {
  const depth = arrayDepth(shape);
  const [dropsFirst, dropsSecond] = [0, 1].map((k) => typeof picks[depth + k] === 'number');
  if (shape.type !== 'matrix') return dropsFirst ? 'real' : shape.type;
  if (dropsFirst) return dropsSecond ? 'real' : 'row_vector';
  return dropsSecond ? 'vector' : 'matrix';
}

/** The shape that indexing gives, and where its elements lie among the container's. */
export function locate(shape: Shape, picks: Pick[]): Shape & { offsets: number[] } {
  if (picks.length > shape.dims.length)
    misuse(`There are too many indices for ${describe(shape)}.`);
  const dims: number[] = [];
  let offsets = [0];
  shape.dims.forEach((size, k) => {
    const pick = picks[k] ?? range(1, size);
    const checked = (place: number) =>
      place >= 1 && place <= size ? place - 1 : misuse(`Index ${place} is outside 1 to ${size}.`);
    if (typeof pick === 'number') {
      for (let at = 0; at < offsets.length; at++) offsets[at] = offsets[at] * size + checked(pick);
    } else {
      const outer = offsets;
      dims.push(pick.length);
      offsets = times(
        sizeOf(dims),
        (at) => outer[Math.floor(at / pick.length)] * size + checked(pick[at % pick.length]),
      );
    }
  });
  return { type: typeAfter(shape, picks), dims, offsets };
}

export function indexed(value: Value, ...picks: Pick[]): Value {
  const { type, dims, offsets } = locate(value, picks);
  return { type, dims, items: offsets.map((offset) => value.items[offset]) };
}

/** The offsets of a shape's elements with the first index running fastest, and their indices. */
export function columnMajor(dims: number[]): { offset: number; indices: number[] }[] {
  return times(sizeOf(dims), (k) => {
    let offset = 0;
    const indices = dims.map((size) => {
      const index = k % size;
      k = (k - index) / size;
      offset = offset * size + index;
      return index + 1;
    });
    return { offset, indices };
  });
}
