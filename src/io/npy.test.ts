import { expect, test } from 'vitest';
import { pointsFrom } from '../testing/clouds';
import { npy } from './fixtures/npy';
import { npyBytes } from './npy';
import { readSamples } from './read-samples';

const VALUES = [5, -2, 3, 4, -1, 6, 7, 8];
const doubles = (values = VALUES) => Float64Array.from(values);
const read = (bytes, options = {}) => readSamples(bytes, { dimension: 2, ...options }).points;

test.each(
  Object.entries({
    float64: npy("'<f8'", '4, 2', doubles()),
    'version 2': npy("'<f8'", '4, 2', doubles(), { version: 2 }),
    'big-endian': npy("'>f8'", '4, 2', Buffer.from(doubles().buffer).swap64()),
    int64: npy("'<i8'", '4, 2', BigInt64Array.from(VALUES, BigInt)),
    int8: npy("'|i1'", '4, 2', Int8Array.from(VALUES)),
    float16: npy(
      "'<f2'",
      '4, 2',
      Uint16Array.of(0x4500, 0xc000, 0x4200, 0x4400, 0xbc00, 0x4600, 0x4700, 0x4800),
    ),
    'float32 in Fortran order': npy("'<f4'", '4, 2', Float32Array.of(5, 3, -1, 7, -2, 4, 6, 8), {
      fortran: true,
    }),
    'chains × draws × d': npy("'<f8'", '2, 2, 2', doubles()),
    'the same in Fortran order': npy("'<f8'", '2, 2, 2', doubles([5, -1, 3, 7, -2, 6, 4, 8]), {
      fortran: true,
    }),
    'named fields': npy(
      "[('y', '<f8'), ('lp', '<f8'), ('x', '<f8')]",
      '4,',
      doubles([-2, 9, 5, 4, 9, 3, 6, 9, -1, 8, 9, 7]),
    ),
    'a padded record with odd names': npy(
      `[('', '|V8'), ('µ', '<f8'), ("v'", '<f8')]`,
      '4,',
      doubles([0, 5, -2, 0, 3, 4, 0, -1, 6, 0, 7, 8]),
    ),
    'a record with a label and a vector': npy(
      "[('run', '<U2'), ('theta', '<f8', (2,))]",
      '4,',
      doubles([0, 5, -2, 0, 3, 4, 0, -1, 6, 0, 7, 8]),
    ),
  }),
)('reads %s', (_, bytes) => {
  expect(read(bytes)).toEqual({ dimension: 2, count: 4, positions: doubles() });
});

test('a flat array is one coordinate', () => {
  expect(read(npy("'<f8'", '8,', doubles()), { dimension: 1 }).positions).toEqual(doubles());
});

test.each([
  [npy("'<f8'", '5, 2', doubles()), 'ends before its array'],
  [npy("'<f8'", '3, 2', doubles()), 'more than one array'],
  [npy("'<f8'", '0, 2', doubles([])), 'empty'],
  [npy("'<f8'", '2, 4', doubles()), 'transposed'],
  [npy("'<c16'", '2, 2', doubles()), '"<c16", is not a plain number'],
  [npy("'|O'", '4, 2', doubles()), '"|O", is not a plain number'],
  [npy("'<f8'", '2, 2', doubles([5, 2, NaN, 4])), 'Row 2, column 1: "NaN"'],
  [npy("'<f8'", '4, 2', doubles()).subarray(0, 30), 'damaged'],
])('refuses bad array %#', (bytes, message) => {
  expect(() => read(bytes)).toThrow(message);
});

test('writes the header that NumPy does, and weights that read back', () => {
  const points = pointsFrom(
    [
      [0.1, -2],
      [3, 4e-300],
    ],
    [-0.5, -Infinity],
  );
  const bytes = npyBytes(points);
  const header = "{'descr': '<f8', 'fortran_order': False, 'shape': (2, 3), }".padEnd(117);
  expect(Buffer.from(bytes.subarray(0, 128)).toString('latin1')).toBe(
    `\x93NUMPY\x01\0v\0${header}\n`,
  );
  expect(read(bytes, { logWeightColumn: 3 })).toEqual(points);
});
