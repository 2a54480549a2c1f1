import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../scene/errors';
import { LIMITS } from '../scene/limits';
import { pointsFrom } from '../testing/clouds';
import { csvChunks } from './csv';
import { readSamples } from './read-samples';
import { AmbiguousSamplesError } from './sample-types';

const POINTS = [
  [2.25, -5.5],
  [-0.125, 9.75],
  [4.5, 0.0625],
];
const rows = (format) => POINTS.map(([x, y], i) => format(x, y, i)).join('\n');
const comma = (value) => String(value).replace('.', ',');
const PLAIN = rows((x, y) => `${x},${y}`);
const read = (content, options = {}) => readSamples(content, { dimension: 2, ...options });
const positions = (content, options = {}) => [...read(content, options).points.positions];
const weights = (content, options = {}) =>
  Array.from(read(content, options).points.logWeights, (log) => +Math.exp(log).toFixed(12));

function failure(content, options = {}) {
  try {
    read(content, options);
  } catch (error) {
    expect(error).toBeInstanceOf(InputError);
    return error;
  }
  throw new Error('The file was accepted.');
}

describe('the same points, as programs save them', () => {
  const utf16 = (text) => Buffer.from(text, 'utf16le');
  const utf32 = (text) => Buffer.from(Uint32Array.from(text, (c) => c.codePointAt(0)).buffer);
  test.each(
    Object.entries({
      'no header': PLAIN,
      'CRLF and a byte-order mark': `\uFEFFx,y\n${PLAIN}\n`.replaceAll('\n', '\r\n'),
      'CR alone': `x,y\n${PLAIN}`.replaceAll('\n', '\r'),
      'UTF-16': utf16(`\uFEFFx\ty\n${PLAIN.replaceAll(',', '\t')}`),
      'UTF-16, big-endian and unmarked': utf16(`x,y\n${PLAIN}`).swap16(),
      'UTF-32': utf32(`\uFEFF𝑥,𝑦\n${PLAIN}`),
      'a code page': Buffer.from(`Größe,Höhe\n${PLAIN}`, 'latin1'),
      savetxt: rows((x, y) => `${x.toExponential(18)} ${y.toExponential(18)}`),
      'savetxt with a header': `# step x y\n${rows((x, y, i) => `${10 * i} ${x} ${y}`)}`,
      'savetxt with a remark': `# first chain\n${rows((x, y) => `${x} ${y}`)}`,
      Fortran: rows((x, y) => `   ${x}D+00   ${y}D+00`),
      'pandas with an index': `,a,b\n${rows((x, y, i) => `${90 - 7 * i},${x},${y}`)}`,
      'pandas with numbered columns': `0,1\n${PLAIN}`,
      'pandas with both': `,0,1\n${rows((x, y, i) => `${i},${x},${y}`)}`,
      'pandas, saved twice': `,Unnamed: 0,x,y\n${rows((x, y, i) => `${i},${2 * i},${x},${y}`)}`,
      'an index and no header': rows((x, y, i) => `${i + 1},${x},${y}`),
      'an unnamed last column': `x,y,\n${rows((x, y, i) => `${x},${y},${i}`)}`,
      'R write.csv': `"","V1","V2"\n${rows((x, y, i) => `"${i + 1}",${x},${y}`)}`,
      'R write.csv2': `"";"a";"b"\n${rows((x, y, i) => `"${i + 1}";${comma(x)};${comma(y)}`)}`,
      'R write.table': `"a b" "c"\n${rows((x, y, i) => `"${5 * i + 5}" ${x} ${y}`)}`,
      'R posterior': `a,b,.chain,.iteration,.draw\n${rows((x, y, i) => `${x},${y},1,${i + 4},${i + 4}`)}`,
      Stan: `# a "model\nlp__,stepsize__,t.1,t.2\n${rows((x, y) => `-1.5,nan,${x},${y}`)}\n# \n# 2 s`,
      'Stan with warm-up': `lp__,a,b\n-9,7.5,7.5\n# Adaptation terminated\n${rows((x, y) => `-1,${x},${y}`)}`,
      ArviZ: `chain,draw,"('posterior', 'x[0]', 0)","('posterior', 'x[1]', 1)","('sample_stats', 'lp')",diverging\n${rows((x, y, i) => `0,${i},${x},${y},-2.5,False`)}`,
      'joined files': rows((x, y) => `# run\nx,y\n${x},${y}`),
      'a German sheet': `Läufe, März 2024;\n;\nX;Y\n${rows((x, y) => `${comma(x)};${comma(y)}`)}\n;\n`,
      'quoted decimal commas': `x,y\n${rows((x, y) => `"${comma(x)}","${comma(y)}"`)}`,
      'decimal commas and spaces': rows((x, y) => `${comma(x)} ${comma(y)}`),
      'a declared separator': `sep=|\nx|y\n${PLAIN.replaceAll(',', '|')}`,
      'notes above and below': `Run 3\nseed,42\n\nx,y\nm,m\n${PLAIN}\n\nExported on Monday`,
      'empty margins': `,,,,\n,x,,y,\n${rows((x, y) => `,${x},,${y},`)}`,
      'labels with line breaks': `name,x,y\n${rows((x, y) => `"a, ""b""\nc",${x},${y}`)}`,
      'columns out of order': `x10,x2\n${rows((x, y) => `${y},${x}`)}`,
      'typographic minus signs': PLAIN.replaceAll('-', '−').replaceAll(',', ', '),
    }),
  )('%s', (_, content) => {
    expect(read(content).points).toEqual({
      dimension: 2,
      count: 3,
      positions: Float64Array.from(POINTS.flat()),
    });
  });
});

test('a single row, whole numbers, grouped digits and one dimension', () => {
  expect(positions('x1,x2\n1.5,2')).toEqual([1.5, 2]);
  expect(positions('0,1\n3,4\n1,0')).toEqual([0, 1, 3, 4, 1, 0]);
  expect(positions('1.234,5;2\n-1 000,25;3')).toEqual([1234.5, 2, -1000.25, 3]);
  expect(positions('x\n1,5\n-2\n0,25', { dimension: 1 })).toEqual([1.5, -2, 0.25]);
  expect(positions('"x"\n"1" 0.5\n"2" 0.25', { dimension: 1 })).toEqual([0.5, 0.25]);
});

describe('weights', () => {
  const table = (name) => `x,y,${name}\n${rows((x, y, i) => `${x},${y},${[0.5, 0, 2][i]}`)}`;
  test('are found by name, or taken from the column given', () => {
    expect(weights(table('Weight'))).toEqual([0.5, 0, 2]);
    expect([...read(table('.log_weight')).points.logWeights]).toEqual([0.5, 0, 2]);
    expect(weights(table('p'), { weightColumn: 'p' })).toEqual([0.5, 0, 2]);
    expect([...read(table('p'), { logWeightColumn: 3 }).points.logWeights]).toEqual([0.5, 0, 2]);
    expect(read(table('weight'), { weightColumn: null }).points).not.toHaveProperty('logWeights');
  });

  test('our own files read back exactly', () => {
    const value = fc.double({ noNaN: true, noDefaultInfinity: true }).map((x) => x + 0);
    const cloud = fc.integer({ min: 1, max: 12 }).chain((dimension) => {
      const point = fc.array(value, { minLength: dimension, maxLength: dimension });
      return fc.array(point, { minLength: 1, maxLength: 7 });
    });
    const roundTrip = fc.property(cloud, (list) => {
      const points = pointsFrom(
        list,
        list.map((_, i) => (i % 2 ? -Infinity : -1000.125 * i + 1)),
      );
      const text = [...csvChunks(points)].join('');
      expect(read(text, { dimension: points.dimension }).points).toEqual(points);
    });
    fc.assert(roundTrip, { seed: 1 });
  });
});

describe('doubt is a question', () => {
  test('too many columns', () => {
    const text = `a,b,c,chain\n${rows((x, y) => `0.5,${x},${y},1`)}`;
    const error = failure(text);
    expect(error).toBeInstanceOf(AmbiguousSamplesError);
    expect(error.needs).toBe('columns');
    expect(error.candidates[1]).toEqual({
      position: 2,
      name: 'b',
      examples: ['2.25', '-0.125', '4.5'],
    });
    expect(positions(text, { columns: ['b', 3] })).toEqual(POINTS.flat());
    expect(failure(text, { columns: ['b', 'chian'] }).message).toContain('Did you mean "chain"?');
    expect(failure(text, { columns: ['b'] }).message).toContain('Choose 2 columns');
    expect(failure(text, { columns: ['b', 2] }).message).toContain('twice');
  });

  test.each([
    ['an index', Array.from({ length: 9 }, (_, i) => `${i},${i / 7}`).join('\n')],
    ['a weight', `height,weight\n${PLAIN}`],
  ])('a column that may be %s is not taken for a coordinate', (_, text) => {
    expect(failure(text).needs).toBe('columns');
  });

  test.each([
    ['1,234\t2,500\n7\t8', [1.234, 2.5, 7, 8], [1234, 2500, 7, 8]],
    ['0,5;1.250', [0.5, 1250], [0.5, 1.25]],
  ])('the decimal mark in %j', (text, withComma, withPoint) => {
    expect(failure(text).needs).toBe('decimal');
    expect(positions(text, { decimal: ',' })).toEqual(withComma);
    expect(positions(text, { decimal: '.' })).toEqual(withPoint);
  });

  test('one column with decimal commas is not two', () => {
    expect(failure('2,1801\n8,6481').needs).toBe('decimal');
    expect(failure('x\n2,1801\n8,6481').message).toContain('has 1 column');
  });
});

test.each([
  ['', 'holds no rows'],
  ['# note\nx,y\n', 'Line 2 is a header'],
  [`x,y\n${PLAIN}\n1.5`, 'Line 5 has 1 filled cell'],
  [`x,y\n${PLAIN}\n-1.5e-03`, 'Line 5 has 1 filled cell'],
  [`x,y\n1.5\n${PLAIN}`, 'Line 2 has 1 filled cell'],
  [`x,y\r\n\r\n${PLAIN}\n1.5,2.5,3.5`, 'Line 6 has 3 filled cells'],
  [`x,y\n2,25,5,5\n3,5,1,75`, 'Line 2 has 4 cells, but the header on line 1 has 2'],
  [`oops,1.5\n${PLAIN}`, 'Line 1, column 1: "oops" is not a finite number'],
  [`x,y\n(1.5),(2.5)\n${PLAIN}`, 'Line 2, column "x"'],
  [`x,y\nNA,NA\n${PLAIN}`, 'Line 2, column "x": "NA"'],
  [`x,y\n${PLAIN}\n#N/A,1.5`, 'Line 5, column "x": "#N/A"'],
  [`x,y\n${PLAIN}\n,1.5`, 'Line 5, column "x": the cell is empty'],
  [`x,y\n${PLAIN}\n0x10,1e999`, 'Line 5, column "x"'],
  [`x,y\n${PLAIN}\ncrashed here\n${PLAIN}`, 'Line 5 is not a row of numbers'],
  [`id,x,y\n${rows((x, y, i) => `${i},${x},${y}`)}\nMean,2.2,1.4`, 'Line 5 starts with "Mean"'],
  ['x,y,weight\n1.5,2.5,-1', 'Line 2, column "weight": "-1" is not a weight'],
  ['x,y,weight\n1.5,2.5,0', 'Every weight in the file is zero'],
  ['x,y,weight\n1.5,2.5,', 'Line 2, column "weight": the cell is empty'],
  ['0.5 1.5 2.5 3.5\n4.5 5.5 6.5 7.5', 'save the array transposed'],
  ['PK\x03\x04', 'zip archive'],
  ['\x7fELF\0\0\0\0', 'not text'],
])('%j is refused with its cause', (text, message) => {
  expect(failure(text).message).toContain(message);
});

test('a bad cell far below the rows that were inspected is named, and size is limited', () => {
  expect(failure(`${`${PLAIN}\n`.repeat(1000)}1.5,x`).message).toContain('Line 3001, column 2');
  expect(failure(new Uint8Array(LIMITS.sampleFileBytes + 1)).message).toContain('256 MB');
});

test('any text gives finite points or an InputError', () => {
  const piece = fc.constantFrom(...'0 1 2.5 -3 x nan , , ; " # \n \n \t weight'.split(' '), ' ');
  const holds = fc.property(
    fc.array(piece, { maxLength: 24, size: 'max' }),
    fc.integer({ min: 1, max: 2 }),
    (pieces, dimension) => {
      try {
        return positions(pieces.join(''), { dimension }).every(Number.isFinite);
      } catch (error) {
        if (error instanceof InputError) return true;
        throw error;
      }
    },
  );
  fc.assert(holds, { seed: 1, numRuns: 3000 });
});
