import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { InputError } from '../scene/errors';
import { npy } from './fixtures/npy';
import { readSampleFiles } from './read-sample-files';
import { readSamples } from './read-samples';

const U = [2.25, -0.125, 4.5, 1.5, 7.25, -3.5];
const V = [-5.5, 9.75, 0.0625, 8.5, -1.25, 6.125];
const POINTS = U.flatMap((u, i) => [u, V[i]]);
const rows = (format, from = 0, to = 6) =>
  U.map((u, i) => format(u, V[i], i))
    .slice(from, to)
    .join('\n');
const read = (files, options = {}) =>
  readSampleFiles(
    Object.entries<string | Uint8Array>(files).map(([name, content]) => ({ name, content })),
    { dimension: 2, ...options },
  );
const failure = async (files, options = {}) => {
  const error = await read(files, options).catch((caught) => caught);
  expect(error).toBeInstanceOf(InputError);
  return error;
};

const coda = (from, to) =>
  [U, V, U.map(Math.abs)]
    .flatMap((values) => values.slice(from, to).map((value, i) => `${1001 + 5 * i}  ${value}`))
    .join('\n');
const codaIndex = (n) => `u 1 ${n}\nv ${n + 1} ${2 * n}\ndeviance ${2 * n + 1} ${3 * n}\n`;
const array = (shape, values) => npy("'<f8'", shape, Float64Array.from(values));
const npz = (arrays, level: 0 | 6 = 6) =>
  zipSync(
    Object.fromEntries(Object.entries<Uint8Array>(arrays).map(([name, a]) => [`${name}.npy`, a])),
    { level },
  );
const stan = (from, to) =>
  `# model\nlp__,accept_stat__,u,v\n${rows((u, v) => `-1,0.9,${u},${v}`, from, to)}\n`;
const HALVES = [0, 0, 0, 1, 1, 1];
const TURNS = [0, 1, 0, 1, 0, 1];

describe('the same points, and their chains', () => {
  test.each<[string, object, number[] | null]>([
    ['two Stan files', { a: stan(0, 3), b: stan(3, 6) }, HALVES],
    ['the same, joined', { a: stan(0, 3) + stan(3, 6) }, HALVES],
    ['the same, in gzip', { a: gzipSync(stan(0, 3)), b: gzipSync(stan(3, 6)) }, HALVES],
    ['one Stan file', { a: stan(0, 6) }, [0, 0, 0, 0, 0, 0]],
    [
      'files with their columns in two orders',
      { a: stan(0, 3), b: `v,u\n${rows((u, v) => `${v},${u}`, 3)}` },
      HALVES,
    ],
    [
      'a chain column',
      { a: `.chain,u,v\n${rows((u, v, i) => `${4 - (i % 2)},${u},${v}`)}` },
      TURNS,
    ],
    [
      'CODA',
      { 'CODAchain1.txt': coda(0, 3), 'CODAindex.txt': codaIndex(3), 'CODAchain2.txt': coda(3, 6) },
      HALVES,
    ],
    ['CODA, renamed', { 'mine.txt': coda(0, 6), 'jags.ind': codaIndex(6) }, [0, 0, 0, 0, 0, 0]],
    [
      'GetDist with a derived parameter',
      {
        'run_1.txt': rows((u, v) => `  1  3.5  ${u}  ${u + v}  ${v}`),
        'run.paramnames': 'chain\t\\alpha\nsum*  a + b\nweight\tw\n',
      },
      null,
    ],
    [
      'Cobaya',
      {
        a: `# weight minuslogpost u v minuslogprior__0 chi2\n${rows((u, v) => `2 1.5 ${u} ${v} 0.5 2.5`)}`,
      },
      null,
    ],
    [
      'anesthetic',
      {
        a: `,,u,v,logL,nlive\nlabels,,$u$,$v$,$L$,$n$\n,weights,,,,\n${rows((u, v, i) => `${i},0.5,${u},${v},-2.5,25`)}`,
      },
      null,
    ],
    [
      'variational',
      { a: `lp__,log_p__,log_g__,u,v\n0,0,0,9.5,9.5\n${rows((u, v) => `0,-2.5,-1.5,${u},${v}`)}` },
      null,
    ],
    [
      'older variational',
      { a: `# method = variational\nlp__,u,v\n0,9.5,9.5\n${rows((u, v) => `0,${u},${v}`)}` },
      null,
    ],
    ['chains × draws × d', { a: array('2, 3, 2', POINTS) }, HALVES],
    ["emcee's steps × walkers × d", { a: array('3, 2, 2', POINTS) }, TURNS],
    ['an archive of points', { a: npz({ samples: array('6, 2', POINTS) }) }, null],
    ['an archive of chains', { a: npz({ u: array('2, 3', U), v: array('2, 3', V) }, 0) }, HALVES],
    [
      'an archive with more in it',
      {
        a: npz({
          seed: array('', [7]),
          cov: array('2, 2', [1, 0, 0, 1]),
          note: npy("'<U2'", '1,', Float64Array.of(0)),
          theta: array('6, 2', POINTS),
          log_prob: array('6,', U),
        }),
      },
      null,
    ],
  ])('%s', async (_, files, chains) => {
    const file = await read(files);
    expect([...file.points.positions]).toEqual(POINTS);
    expect(file.chains && [...file.chains]).toEqual(chains);
  });
});

test("weights: Fortran's short exponent, pandas's index, and files on scales of their own", async () => {
  const logWeights = async (files) => [...(await read(files)).points['logWeights']];
  const multiNest = {
    'r.txt': '0.13-103 1.5 2.5 3.5\n0.1E+01 1.5 4.5 5.5',
    'r.paramnames': 'a\nb',
  };
  expect(await logWeights(multiNest)).toEqual([Math.log(0.13e-103), 0]);
  const pandas = `,,u,v\nlabels,,$u$,$v$\n,weights,,\n0,0.5,1.5,2.5\n1,2,3.5,4.5`;
  expect(await logWeights({ a: pandas })).toEqual([Math.log(0.5), Math.log(2)]);
  const weighted = (weight, from, to) =>
    `x,y,weight\n${rows((u, v) => `${u},${v},${weight}`, from, to)}`;
  for (const value of await logWeights({ a: weighted(0.5, 0, 2), b: weighted(0.25, 2, 6) }))
    expect(value).toBeCloseTo(0, 12);
});

describe("the target's names", () => {
  const names = ['weight', 'b.1', 'b.2'];
  test.each(['b.2,extra,weight,b.1', 'b[2],extra,weight,b[1]', 'b[1],extra,weight,b[0]'])(
    'pick and order the columns of %s',
    async (header) => {
      const { points } = await read({ a: `${header}\n3.5,0.5,1.5,2.5` }, { dimension: 3, names });
      expect(points).toEqual({ dimension: 3, count: 1, positions: Float64Array.of(1.5, 2.5, 3.5) });
    },
  );

  test('leave numbered columns in order, and ask about other names', async () => {
    const options = { dimension: 3, names };
    expect((await read({ a: 'x1,x2,x3\n1.5,2.5,3.5' }, options)).columns).toEqual([
      'x1',
      'x2',
      'x3',
    ]);
    const error = await failure({ a: 'b.1,b.2,mass\n1.5,2.5,3.5' }, options);
    expect(error.needs).toBe('columns');
    expect(error.message).toContain('The target has "weight"');
  });
});

describe('NetCDF', () => {
  const fixture = (name) => ({
    [name]: readFileSync(new URL(`fixtures/${name}`, import.meta.url)),
  });
  const expected = (entries) =>
    [0, 1].flatMap((chain) =>
      [0, 1, 2, 3, 4].flatMap((draw) => entries.map((k) => 100 * k + 10 * chain + draw / 8)),
    );

  test.each(['h5netcdf.nc', 'netcdf4.nc'])('chunked and compressed, in %s', async (name) => {
    const file = await read(fixture(name), { dimension: 7 });
    expect(file.columns.slice(0, 3)).toEqual(['sigma', 'beta[0,0]', 'beta[0,1]']);
    expect([...file.points.positions]).toEqual(expected([0, 1, 2, 3, 4, 5, 6]));
    expect([...file.chains]).toEqual([0, 0, 0, 0, 0, 1, 1, 1, 1, 1]);
    const named = await read(fixture(name), { names: ['beta.2.1', 'sigma'] });
    expect([...named.points.positions]).toEqual(expected([4, 0]));
  });

  test('many variables keep the order they were written in', async () => {
    const file = await read(fixture('many-variables.nc'), { dimension: 13 });
    expect(file.columns.join('')).toBe('mlkjihgfedcba');
    expect([...file.points.positions]).toEqual(expected([...Array(13).keys()]));
  });

  test.each([
    ['prior-only.nc', 1, 'no "posterior" group, as ArviZ writes. It holds "prior"'],
    ['lzf.nc', 40, 'The variable "mu" is compressed with LZF'],
    ['huge.nc', 1, 'Unpacked, the file is over the limit'],
    ['netcdf4.nc', 2, 'has 7 that could be: "sigma", "beta[0,0]"'],
  ])('%s in %i-D is refused with its cause', async (name, dimension, message) => {
    expect((await failure(fixture(name), { dimension })).message).toContain(message);
  });

  test('a file that is cut short is refused', async () => {
    const whole = fixture('h5netcdf.nc')['h5netcdf.nc'];
    for (const length of [9, 700, 5000])
      await failure({ a: whole.subarray(0, length) }, { dimension: 7 });
  });
});

test.each<[object, string]>([
  [{ 'CODAchain1.txt': coda(0, 6) }, 'Give its index file too'],
  [{ 'CODAindex.txt': codaIndex(6) }, 'Give the chain files too'],
  [{ 'names.txt': codaIndex(6) }, 'seems to be a CODA index'],
  [
    { 'CODAchain1.txt': coda(0, 5), 'CODAindex.txt': codaIndex(6) },
    'lists 18 rows, but the chain has 15',
  ],
  [{ 'CODAchain1.txt': coda(0, 6), 'CODAindex.txt': 'u 1 9\nv 10 18' }, 'start again within "u"'],
  [{ 'r.txt': rows((u, v) => `1 2.5 ${u} ${v}`) }, 'their .paramnames file settles it'],
  [{ 'r.txt': rows((u, v) => `1 2.5 ${u} ${v}`), 'r.paramnames': 'a' }, 'There are 4'],
  [{ a: Array.from({ length: 9 }, (_, i) => `${1001 + i} ${i / 7}`).join('\n') }, 'an index'],
  [{ a: stan(0, 3), b: stan(0, 3) }, 'a and b hold the same draws'],
  [{ a: stan(0, 3), b: 'u,w\n1.5,2.5' }, 'a has the column "v", but b does not'],
  [{ a: stan(0, 3), b: 'u,v,weight\n1.5,2.5,1' }, 'b has weights, but a has none'],
  [{ a: stan(0, 3), b: 'u,v\n1.5,oops\n1.5,2.5' }, 'b: Line 2'],
  [{ a: npz({ u: array('6,', U), v: array('5,', V.slice(1)) }) }, '"u" has 6 draws, but "v" has 5'],
  [
    { a: npz({ kept: array('6, 2', POINTS), start: array('6, 2', POINTS) }) },
    'has 4 that could be',
  ],
  [{ a: zipSync({ 'xl/workbook.xml': new Uint8Array(9) }) }, 'such as a workbook'],
  [{ a: gzipSync(stan(0, 6)).subarray(0, 50) }, 'damaged or cut short'],
  [{ a: 'CDF\x01\0\0' }, 'NetCDF 3'],
])('refuses doubtful files %#', async (files, message) => {
  expect((await failure(files)).message).toContain(message);
});

test('the limit holds after decompression', () => {
  const member = gzipSync(new Uint8Array(20e6));
  const bomb = Buffer.concat(Array(13).fill(member));
  expect(() => readSamples(bomb, { dimension: 2 })).toThrow('Unpacked, the file is over the limit');
  const archive = Buffer.from(npz({ u: new Uint8Array(9) }, 0));
  archive.writeUInt32LE(3e8, archive.lastIndexOf('PK\x01\x02') + 24);
  expect(() => readSamples(archive, { dimension: 2 })).toThrow('Unpacked');
});
