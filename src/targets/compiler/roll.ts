import { differentiate } from './differentiate';
import type { Cells, Form, Loop, Run } from './form';
import { Graph, varies, type Node } from './graph';
import { OPERATIONS, type Operation } from './operations';
import { cutIntoPieces, type Piece } from './pieces';
import type { Trace } from './trace';

/** A shape lists a piece's nodes, arguments first: a code, then for a step its arguments' places. */
const CODES = ['cell', 'constant', ...Object.keys(OPERATIONS)];
const CODE_OF = new Map(CODES.map((name, code) => [name, code]));
const [CELL, CONSTANT] = [0, 1];
/** Independent rows are kept as a run of their own from this many up. */
const LONG_RUN = 8;

/** Pieces of one shape, with what differs between them listed row after row. */
interface Family {
  index: number;
  shape: number[];
  isFinal: boolean;
  cells: number[];
  constants: number[];
  outputs: number[];
  /** How many pieces must run, one after another, before each row can. */
  depths: number[];
}

/** Rolls a trace into loops: pieces of the same shape become the rows of one. Output k is `sums[k]`. */
export function roll(trace: Trace, sums: Node[][], dimension: number): Form {
  const { pieces, cellOf, cells } = cutIntoPieces(trace, sums, dimension);
  const families = new Map<string, Family>();
  const depthOfCell = new Int32Array(cells);
  const seenBy = new Int32Array(trace.steps.length).fill(-1);
  const places = new Int32Array(trace.steps.length);

  function file({ root, output, isCopy }: Piece, number: number): void {
    const isFinal = output < dimension + sums.length;
    const [shape, reads, constants]: number[][] = [[], [], []];
    let count = 0;
    function visit(node: Node): number {
      if (!varies(node)) {
        shape.push(CONSTANT);
        constants.push(node.value);
        return count++;
      }
      if (seenBy[node.id] === number) return places[node.id];
      if (cellOf[node.id] >= 0 && (node !== root || isCopy)) {
        shape.push(CELL);
        reads.push(cellOf[node.id]);
      } else {
        const args = node.args.map(visit);
        shape.push(CODE_OF.get(node.op)!, args.length, ...args);
      }
      seenBy[node.id] = number;
      return (places[node.id] = count++);
    }
    visit(root);

    const key = String.fromCharCode(Number(isFinal), ...shape);
    let family = families.get(key);
    if (!family) {
      const lists = { cells: [], constants: [], outputs: [], depths: [] };
      families.set(key, (family = { index: families.size, shape, isFinal, ...lists }));
    }
    const depth = reads.reduce((deepest, cell) => Math.max(deepest, depthOfCell[cell]), 0);
    depthOfCell[output] = Math.max(depthOfCell[output], depth + 1);
    family.cells.push(...reads);
    family.constants.push(...constants);
    family.outputs.push(output);
    family.depths.push(isFinal ? pieces.length : depth);
  }
  pieces.forEach(file);

  const all = [...families.values()];
  const orders = all.map(({ depths }) => [...depths.keys()].sort((a, b) => depths[a] - depths[b]));
  const loops = all.map((family, k) => loopOf(family, orders[k]));
  const runs = runsOf(all.map(({ depths }, k) => orders[k].map((row) => depths[row])));
  return { dimension, outputs: sums.length, cells, loops, runs };
}

/** Takes the rows in order of depth. A recursion becomes one run, or a few that alternate. */
function runsOf(depthsByLoop: number[][]): Run[] {
  const layers: (Run & { depth: number })[] = [];
  depthsByLoop.forEach((depths, loop) =>
    depths.forEach((depth, row) => {
      if (depth === depths[row - 1]) layers[layers.length - 1].end++;
      else layers.push({ loop, first: row, end: row + 1, isParallel: true, depth });
    }),
  );
  const isLong = (run: Run) => run.isParallel && run.end - run.first >= LONG_RUN;
  const runs: Run[] = [];
  for (const { loop, first, end } of layers.sort((a, b) => a.depth - b.depth)) {
    const [last, next] = [runs.at(-1), { loop, first, end, isParallel: true }];
    if (last?.loop !== loop || isLong(last) || isLong(next)) runs.push(next);
    else Object.assign(last, { end, isParallel: false });
  }
  return runs;
}

/** Splits values listed row after row into fields, each one number if all the rows agree. */
function fieldsOf(values: number[], order: number[]): (number | number[])[] {
  const width = values.length / order.length;
  return Array.from({ length: width }, (_, k) =>
    order.every((row) => Object.is(values[row * width + k], values[k]))
      ? values[k]
      : order.map((row) => values[row * width + k]),
  );
}

const toCells = (field: number | number[]): Cells =>
  typeof field === 'number' ? field : Int32Array.from(field);

function loopOf({ shape, isFinal, ...family }: Family, order: number[]): Loop {
  const graph = new Graph();
  const inputs = fieldsOf(family.cells, order).map(toCells);
  const constants = fieldsOf(family.constants, order);
  const columns: Float64Array[] = [];
  const nodes: Node[] = [];
  for (let at = 0, input = 0, constant = 0; at < shape.length;) {
    const code = shape[at++];
    if (code === CELL) nodes.push(graph.coordinate(input++));
    else if (code === CONSTANT) {
      const field = constants[constant++];
      if (typeof field === 'number') nodes.push(graph.number(field));
      else nodes.push(graph.coordinate(inputs.length + columns.push(Float64Array.from(field)) - 1));
    } else {
      const args = shape.slice(at + 1, (at += shape[at] + 1)).map((place) => nodes[place]);
      const op = CODES[code] as Operation;
      nodes.push(op === 'logAddExp' ? logAddExp(graph, args) : graph.apply(op, ...args));
    }
  }
  const result = nodes[nodes.length - 1];
  const seed = isFinal ? graph.number(1) : graph.coordinate(inputs.length + columns.length);
  const slopes = differentiate(graph, result, inputs.length, seed);
  const output = toCells(fieldsOf(family.outputs, order)[0]);
  return { rows: order.length, inputs, columns, result, output, slopes, isFinal };
}

/** One exponential and one log, which the slopes share. The floor keeps −∞ from meeting itself. */
function logAddExp(graph: Graph, [a, b]: Node[]): Node {
  const isRising = graph.apply('less', a, b);
  const [high, low] = [
    graph.apply('select', isRising, b, a),
    graph.apply('select', isRising, a, b),
  ];
  const gap = graph.apply('subtract', low, graph.apply('max', high, -1e20));
  return graph.apply('add', high, graph.apply('log1p', graph.apply('exp', gap)));
}
