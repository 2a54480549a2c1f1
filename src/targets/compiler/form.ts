import { differentiate } from './differentiate';
import { schedule, varies, type Graph, type Node } from './graph';

/** A cell that every row shares, or a cell for each row. */
export type Cells = number | Int32Array;

/**
 * One expression, worked out for many rows. Its coordinates are, in order: the `inputs`, the
 * `columns`, and the adjoint of the row's output.
 */
export interface Loop {
  rows: number;
  inputs: Cells[];
  /** Data that differ from row to row. */
  columns: Float64Array[];
  result: Node;
  /** Where the result is added. */
  output: Cells;
  /** What a row adds to the adjoint of each input. */
  slopes: Node[];
  /** True if the output is one of the form's own. Its adjoint is 1, so one pass does everything. */
  isFinal: boolean;
}

/** A stretch of a loop's rows, with `end` excluded. */
export interface Run {
  loop: number;
  first: number;
  end: number;
  /** True if no row here reads what another one here writes. */
  isParallel: boolean;
}

/**
 * What both languages compile to, and every code generator reads. The cells hold the point, then
 * the outputs, then whatever loops hand to each other. All but the point start at zero, and none is
 * read before its last term is added, so the gradient needs no tape: it takes the runs in reverse.
 */
export interface Form {
  dimension: number;
  outputs: number;
  cells: number;
  loops: Loop[];
  runs: Run[];
}

/** `value` leaves the adjoints alone, `both` does a final loop whole, and `slopes` goes backwards. */
export type Pass = 'value' | 'both' | 'slopes';

export const cellAt = (cells: Cells, row: number) =>
  typeof cells === 'number' ? cells : cells[row];

/** The nodes that a pass over a loop has to work out. */
export const neededBy = ({ result, slopes }: Loop, pass: Pass) =>
  pass === 'value' ? [result] : pass === 'both' ? [result, ...slopes] : slopes;

/** The operations in one evaluation of the gradient. */
export const costOf = ({ loops }: Form) =>
  loops.reduce(
    (sum, loop) => sum + loop.rows * schedule(neededBy(loop, 'both')).filter(varies).length,
    0,
  );

/** The order of work for the outputs alone, or for the first output and its gradient. */
export function planOf({ loops, runs }: Form, withGradient: boolean): (Run & { pass: Pass })[] {
  if (!withGradient) return runs.map((run) => ({ ...run, pass: 'value' }));
  const isFinal = (run: Run) => loops[run.loop].isFinal;
  const backward = runs.filter((run) => !isFinal(run)).reverse();
  return [
    ...runs.map((run) => ({ ...run, pass: isFinal(run) ? ('both' as const) : ('value' as const) })),
    ...backward.map((run) => ({ ...run, pass: 'slopes' as const })),
  ];
}

/** The form of one expression of the point: a single loop, with a single row. */
export function straightForm(graph: Graph, result: Node, dimension: number): Form {
  const inputs = Array.from({ length: dimension }, (_, k) => k);
  const slopes = differentiate(graph, result, dimension);
  return {
    dimension,
    outputs: 1,
    cells: dimension + 1,
    loops: [{ rows: 1, inputs, columns: [], result, output: dimension, slopes, isFinal: true }],
    runs: [{ loop: 0, first: 0, end: 1, isParallel: false }],
  };
}

/** A form that is ready to run: write the point into `cells`, call, and read the results there. */
export interface Machine {
  cells: Float64Array;
  adjoints: Float64Array;
  value(): void;
  gradient(): void;
}
