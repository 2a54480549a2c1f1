import { expect, test } from 'vitest';
import { straightForm } from './form';
import { Graph, schedule } from './graph';
import { interpret } from './interpreter';
import { OPERATIONS } from './operations';
import { roll } from './roll';
import { Trace } from './trace';
import { compileToWasm, wasmOf } from './wasm/module';
import { withTwins } from './wasm/twins';

const EDGES = [0, 1, -1, 0.5, -2.5, 3, 1e-9, 1e-320, -700, 709, 1e300, Infinity, -Infinity, NaN];

function run(machine, point) {
  machine.cells.set(point);
  machine.gradient();
  return [machine.cells[point.length], ...machine.adjoints.subarray(0, point.length)];
}

const isNear = (a, b, tolerance) =>
  a === b || (a !== a && b !== b) || Math.abs(a - b) <= tolerance * Math.abs(b) + 1e-307;

test.each(Object.keys(OPERATIONS).filter((op) => op !== 'logAddExp'))(
  '%s has the interpreter’s value at every edge',
  (op) => {
    const graph = new Graph();
    const args = [0, 1, 2].slice(0, OPERATIONS[op].length).map((k) => graph.coordinate(k));
    const form = straightForm(graph, graph.apply(op, ...args), 3);
    const [compiled, reference] = [compileToWasm(form, true), interpret(form)];
    for (const point of EDGES.flatMap((a) => EDGES.map((b) => [a, b, 0.25]))) {
      const [[value], [wanted]] = [run(compiled, point), run(reference, point)];
      expect(isNear(value, wanted, 1e-15), `${point}: ${value}, not ${wanted}`).toBe(true);
    }
  },
);

test.each([
  ['exp', (t) => 1400 * t - 700],
  ['exp', (t) => 2 * t - 1],
  ['exp', (t) => (t < 0.5 ? 709.78 - t : 709.29 + t)],
  ['log', (t) => Math.exp(1400 * t - 700)],
  ['log', (t) => 0.5 + t],
  ['log1p', (t) => Math.exp(80 * t - 60)],
  ['log1p', (t) => -t],
])('%s is right to two units in the last place', (op, at) => {
  const graph = new Graph();
  const machine = compileToWasm(
    straightForm(graph, graph.apply(op, graph.coordinate(0)), 1),
    false,
  );
  const points = Array.from({ length: 5000 }, (_, k) => at((k + 0.37) / 5000));
  expect(points.filter((x) => !isNear(run(machine, [x])[0], Math[op](x), 4.5e-16))).toEqual([]);
});

test.each(['exp', 'log', 'log1p'])(
  'two of %s share a vector, whatever is in the other lane',
  (op) => {
    const graph = new Graph();
    const [a, b, c] = [0, 1, 2].map((k) => graph.apply(op, graph.coordinate(k)));
    // The outer one waits for `c`, so it cannot be its twin.
    const outer = graph.apply(op, graph.apply('square', c));
    const result = graph.apply('add', graph.apply('divide', a, b), outer);
    const twins = withTwins(schedule([result])).filter((group) => group.length > 1);
    expect(twins).toEqual([[a, b]]);

    const form = straightForm(graph, result, 3);
    const [compiled, reference] = [compileToWasm(form, true), interpret(form)];
    for (const point of EDGES.flatMap((first) => EDGES.map((second) => [first, second, 0.25]))) {
      const [values, wanted] = [run(compiled, point), run(reference, point)];
      const isRight = values.every((value, k) => isNear(value, wanted[k], 1e-13));
      expect(isRight, `${point}: ${values}, not ${wanted}`).toBe(true);
    }
  },
);

/** A recursion over the rows, a sum within a log, and a term for each row. */
function traced(rows) {
  const trace = new Trace();
  const [a, b] = [trace.coordinate(0), trace.coordinate(1)];
  const data = Array.from({ length: rows }, (_, n) => trace.datum(Math.sin(n)));
  let level = b;
  const terms = data.map((y) => {
    level = trace.apply('add', trace.apply('multiply', trace.apply('tanh', a), level), y);
    return trace.apply('negate', trace.apply('square', level));
  });
  const sum = trace.sum(data.map((y) => trace.apply('exp', trace.apply('multiply', b, y))));
  return roll(trace, [[...terms, trace.apply('log', sum)]], 2);
}

test('loops give the value and gradient of the plain sum', () => {
  const plain = (a, b) => {
    let [level, value, sum] = [b, 0, 0];
    for (let n = 0; n < 101; n++) {
      level = Math.tanh(a) * level + Math.sin(n);
      value -= level ** 2;
      sum += Math.exp(b * Math.sin(n));
    }
    return value + Math.log(sum);
  };
  const [a, b, h] = [0.4, -0.7, 1e-6];
  const slopes = [plain(a + h, b) - plain(a - h, b), plain(a, b + h) - plain(a, b - h)];
  const wanted = [plain(a, b), ...slopes.map((rise) => rise / (2 * h))];
  const form = traced(101);
  for (const machine of [interpret(form), compileToWasm(form, false), compileToWasm(form, true)])
    run(machine, [a, b]).forEach((value, k) => expect(value).toBeCloseTo(wanted[k], 6));
});

test.each([3, 100])('two recursions that take turns over %i rows are called in order', (rows) => {
  const trace = new Trace();
  const [a, b] = [trace.coordinate(0), trace.coordinate(1)];
  let level = b;
  const terms = Array.from({ length: rows }, (_, n) => {
    const bent = trace.apply('sin', trace.apply('add', level, trace.datum(n)));
    level = trace.apply('tanh', trace.apply('multiply', a, bent));
    return trace.apply('multiply', bent, level);
  });
  const form = roll(trace, [terms], 2);
  expect(form.runs.length).toBeGreaterThanOrEqual(2 * rows - 1);
  const wanted = run(interpret(form), [0.4, -0.7]);
  run(compileToWasm(form, false), [0.4, -0.7]).forEach((value, k) =>
    expect(value).toBeCloseTo(wanted[k], 10),
  );
});

test('a hundred times the rows take the same loops, and almost the same code', () => {
  const [small, large] = [traced(100), traced(10_000)];
  expect(large.loops.length).toBe(small.loops.length);
  expect(large.runs.length).toBe(small.runs.length);
  expect(wasmOf(large, false).bytes.length).toBeLessThan(1.15 * wasmOf(small, false).bytes.length);
});
