import { expect, test } from 'vitest';
import { modelAt, modelTarget } from '../../testing/stan-models';

const PROGRAM = `data {
  int<lower=1> N; int K;
  matrix[N, K] X;
  array[N] int<lower=0, upper=1> y;
  real<lower=0> scale;
} parameters { vector[K] b; } model { b ~ normal(0, scale); y ~ bernoulli_logit(X * b); }`;
const DATA = {
  N: 3,
  K: 2,
  X: [
    [1, 0.5],
    [2, -1],
    [3, 2],
  ],
  y: [1, 0, 1],
  scale: 2.5,
};

test.each([
  [
    'JSON with spare names',
    `\ufeff${JSON.stringify({ ...DATA, note: 'NaN' }).replace('{', '{"spare": [NaN, -Inf],')}`,
  ],
  ['R’s lists of one', { ...DATA, N: [3], scale: [2.5] }],
  ['typed arrays', { ...DATA, y: Int32Array.from(DATA.y) }],
  [
    'a CSV, whose sizes are counted',
    '"","X.1","X.2","y","scale","who"\n1,1,0.5,1,2.5,"a, b"\n2,2,-1,0,,c\n3,3,2,1,,d\n',
  ],
  [
    'a spreadsheet’s table',
    'X[1];X[2];y;scale\r\n1;0,5;TRUE;2,5\r\n2;-1;FALSE;2,5\r\n3;2;TRUE;2,5\r\n',
  ],
  [
    'a table with comments, blank rows and mixed line ends',
    'sep=,\n# from the lab\nX.1,X.2,y,scale\r\n1,0.5,1,2.5\n\n,,,\r\n#checked\n2,−1,0\r  \n3,2,1\n',
  ],
])('%s reads the same', (_what, data) =>
  expect(modelAt(PROGRAM, [0.3, -0.4], data)).toEqual(modelAt(PROGRAM, [0.3, -0.4], DATA)),
);

test.each([
  [
    { ...DATA, scale: undefined, Scale: 1 },
    /Line 5: The data have no "scale". They do have "Scale"/,
  ],
  [{ ...DATA, N: undefined }, /Line 2: The data have no "N"/],
  [{ ...DATA, y: [1, 0] }, /Line 4: In the data, y has length 2, but array\[3\] int needs 3/],
  [{ ...DATA, X: [[1, 2], [3], [4, 5]] }, /X\[2\] has length 1/],
  [{ ...DATA, y: [1, 2, 1] }, /Line 4: y\[2\] is 2, but its upper bound is 1/],
  [{ ...DATA, y: [1, 0.5, 1] }, /y\[2\] is 0.5, but is declared as an int/],
  [{ ...DATA, y: [1, null, 1] }, /y\[2\] is missing/],
  [{ ...DATA, scale: NaN }, /scale is NaN, but its lower bound is 0/],
  [
    {
      ...DATA,
      X: [
        [1, 2],
        [3, NaN],
        [4, 5],
      ],
    },
    /Line 6: This is undefined/,
  ],
  ['', /needs data for N/],
  ['{\n"N": 3,\n}', /not valid JSON on line 3/],
  ['N <- 3', /R’s dump format/],
  ['X.1,y,scale\n1,1,2\n,0\n3,1', /X\[2, 1\] is missing/],
  ['X.1,y,scale\n1,1,2\n2,yes', /y\[2\] is "yes", not a number/],
  ['X.1,y,scale\n1,1,2\n#DIV/0!,0\n3,1', /X\[2, 1\] is "#DIV\/0!", not a number/],
  ['X.1;y;scale\n1.234;1;2,5', /both "2,5" and "1.234"/],
  ['x,Y\n1,1', /no "X". They do have "x"/],
  ['y,y\n1,1', /two columns named "y"/],
  ['y\n1\n1,2', /more cells than the header/],
  [{ y: Array(250_001).fill(0) }, /limit is 250,000/],
  [`y\n${'0\n'.repeat(250_001)}`, /limit is 250,000/],
])('bad data %#', (data, message) => expect(() => modelTarget(PROGRAM, data)).toThrow(message));

test('100 parameters and 100,000 values are within the limits', () => {
  const program = `data { int N; array[N] int group; vector[N] y; } parameters { vector[100] mean; }
    model { y ~ normal(mean[group], 1); }`;
  const group = Array.from({ length: 50_000 }, (_, n) => 1 + (n % 100));
  const { value, gradient } = modelAt(program, Array(100).fill(0), {
    N: 50_000,
    group,
    y: group.map((k) => k / 100),
  });
  expect(value).toBeCloseTo(-250 * 33.835 - 25_000 * Math.log(2 * Math.PI), 5);
  gradient.forEach((slope, k) => expect(slope).toBeCloseTo(5 * (k + 1), 8));
});
