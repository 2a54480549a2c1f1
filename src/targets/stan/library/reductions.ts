import type { Node } from '../../compiler/graph';
import { misuse } from '../errors';
import type { Maths } from '../maths';
import {
  chunks,
  elementwise,
  int,
  intOf,
  known,
  line,
  lineOf,
  real,
  sameLength,
  scalarOf,
  vector,
  type Value,
} from '../values';
import type { Builtin, FunctionTable } from './function-table';

type Reduce = (m: Maths, items: Node[]) => Node;

const toReal =
  (reduce: Reduce): Builtin =>
  (m, x) =>
    real(reduce(m, x.items));
const keepingInts =
  (reduce: Reduce): Builtin =>
  (m, x) =>
    (x.type === 'int' ? int : real)(reduce(m, x.items));

const mean: Reduce = (m, items) =>
  items.length === 0
    ? misuse('There are no elements.')
    : m.divide(m.sum(items), m.number(items.length));

const variance: Reduce = (m, items) => {
  const centre = mean(m, items);
  const squares = m.sumOfSquares(items.map((item) => m.subtract(item, centre)));
  return m.divide(squares, m.number(Math.max(1, items.length - 1)));
};

const extreme = (op: 'min' | 'max'): Builtin[] => [
  keepingInts((m, items) =>
    items.length > 0 ? m.reduce(op, items) : m.number(op === 'min' ? Infinity : -Infinity),
  ),
  (m, a, b) => elementwise([a, b], (pair) => m.apply(op, ...pair), true),
];

export function squaredDistance(m: Maths, a: Node[], b: Node[]): Node {
  return m.sumOfSquares(sameLength(a, b).map((item, k) => m.subtract(item, b[k])));
}

export function logSoftmax(m: Maths, items: Node[]): Node[] {
  const total = m.logSumExp(items);
  return items.map((item) => m.subtract(item, total));
}

/** The places of the elements, in order. They must be data. */
function order(x: Value, direction: number): number[] {
  const values = lineOf(x).map((item) => known(item, 'Ranking a value'));
  return [...values.keys()].sort((a, b) => direction * (values[a] - values[b]));
}

const sorted =
  (direction: number): Builtin =>
  (m, x) => {
    if (x.items.every(({ dependence }) => dependence !== 'point'))
      return line(
        x.type,
        order(x, direction).map((k) => x.items[k]),
      );
    const items = [...lineOf(x)];
    m.spend(items.length ** 2);
    for (let end = 1; end < items.length; end++) {
      for (let k = end; k > 0; k--) {
        const [a, b] = [items[k - 1], items[k]];
        const swaps = m.compare(direction > 0 ? '>' : '<', a, b);
        [items[k - 1], items[k]] = [m.choose(swaps, b, a), m.choose(swaps, a, b)];
      }
    }
    return line(x.type, items);
  };

const sortedIndices =
  (direction: number): Builtin =>
  (m, x) =>
    line(
      'int',
      order(x, direction).map((k) => m.number(k + 1)),
    );

export const REDUCTIONS: FunctionTable = {
  sum: keepingInts((m, items) => m.sum(items)),
  prod: keepingInts((m, items) => m.reduce('multiply', items)),
  min: extreme('min'),
  max: extreme('max'),
  mean: toReal(mean),
  variance: toReal(variance),
  sd: toReal((m, items) => m.sqrt(variance(m, items))),
  log_sum_exp: toReal((m, items) => m.logSumExp(items)),
  log_mix: (m, shares, logs) => {
    const logShares = lineOf(shares).map(m.log);
    const mix = (row: Node[]) =>
      m.logSumExp(sameLength(row, logShares).map((item, k) => m.add(logShares[k], item)));
    return real(m.sum(chunks(logs.items, logs.dims.length > 1 ? logs.dims[0] : 1).map(mix)));
  },
  dot_product: (m, a, b) => real(m.dot(lineOf(a), lineOf(b))),
  dot_self: toReal((m, items) => m.sumOfSquares(items)),
  norm1: toReal((m, items) => m.sum(items.map((item) => m.apply('abs', item)))),
  norm2: toReal((m, items) => m.sqrt(m.sumOfSquares(items))),
  squared_distance: (m, a, b) => real(squaredDistance(m, a.items, b.items)),
  distance: (m, a, b) => real(m.sqrt(squaredDistance(m, a.items, b.items))),
  softmax: (m, x) => vector(logSoftmax(m, lineOf(x)).map(m.exp)),
  log_softmax: (m, x) => vector(logSoftmax(m, lineOf(x))),
  cumulative_sum: (m, x) => {
    let total = m.number(0);
    return line(
      x.type,
      lineOf(x).map((item) => (total = m.add(total, item))),
    );
  },
  sort_asc: sorted(1),
  sort_desc: sorted(-1),
  sort_indices_asc: sortedIndices(1),
  sort_indices_desc: sortedIndices(-1),
  rank: (m, x, place) => {
    const own = lineOf(x)[intOf(place) - 1] ?? misuse(`There is no element ${intOf(place)}.`);
    return int(m.sum(x.items.map((item) => m.compare('<', item, own))));
  },
  is_nan: (m, x) => int(m.number(Number(Number.isNaN(known(scalarOf(x), 'Testing a value'))))),
};
