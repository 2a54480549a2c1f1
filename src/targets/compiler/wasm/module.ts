import { planOf, type Form, type Machine } from '../form';
import { OPERATIONS, type Operation } from '../operations';
import {
  call,
  callIndirect,
  doWhile,
  ENTRY_TYPE,
  f64,
  fill,
  get,
  i32,
  moduleBytes,
  ROWS_TYPE,
  set,
  type Code,
  type Func,
} from './bytes';
import { Layout } from './layout';
import { loopFunction, type Variant } from './loop';

/** Engines call these without passing through JavaScript. */
const BUILT_IN: Partial<Record<Operation, (a: number) => number>> = {
  sin: Math.sin,
  cos: Math.cos,
  log: Math.log,
};

/** Up to this many cells, single stores are quicker than the call that fills memory. */
const FEW_CELLS = 64;

function clear(address: number, count: number): Code {
  if (count > FEW_CELLS) return fill(i32.of(address), i32.of(0), i32.of(8 * count));
  return Array.from({ length: count }, (_, k) => f64.store(address + 8 * k, i32.of(0), f64.zero));
}

/** A first row, an end, and the place of a function among the module's own. */
type Call = [number, number, number];

/** More calls than this go through a table, which is slower but takes no more code. */
const FEW_CALLS = 64;

/** Every function must have been written, since their imports come before them in number. */
function callsInTurn(calls: Call[], layout: Layout): Code {
  if (calls.length <= FEW_CALLS) {
    return calls.map(([first, end, own]) =>
      call(layout.imports.length + own, i32.of(first), i32.of(end)),
    );
  }
  const table = layout.addressOf(Int32Array.from(calls.flat()));
  const fields = [0, 4, 8].map((field) => i32.load(table + field, get(0)));
  const next = [callIndirect(ROWS_TYPE, fields), set(0, i32.add(get(0), i32.of(12)))];
  return doWhile(next, i32.less(get(0), i32.of(12 * calls.length)));
}

/** The code of a form. Its size depends on the loops, and not on how many rows they have. */
export function wasmOf(form: Form, exact: boolean) {
  const layout = new Layout(form.cells);
  const functions: Func[] = [];
  const indices = new Map<string, number>();

  function functionFor(loop: number, variant: Variant): number {
    const key = `${loop} ${variant.pass} ${variant.lanes}`;
    if (!indices.has(key))
      indices.set(key, functions.push(loopFunction(form.loops[loop], variant, layout)) - 1);
    return indices.get(key)!;
  }

  function callsFor(withGradient: boolean): Call[] {
    return planOf(form, withGradient).flatMap(({ loop, pass, first, end, isParallel }) => {
      const middle = isParallel ? end - ((end - first) % 2) : first;
      const stretch = (from: number, to: number, lanes: number): Call[] =>
        from < to ? [[4 * from, 4 * to, functionFor(loop, { pass, lanes, exact })]] : [];
      return [...stretch(first, middle, 2), ...stretch(middle, end, 1)];
    });
  }

  function entry(exportedAs: string, opening: Code, calls: Call[]): Func {
    const clearSums = clear(layout.cells + 8 * form.dimension, form.cells - form.dimension);
    const body = [clearSums, opening, callsInTurn(calls, layout)];
    return { type: ENTRY_TYPE, integers: 1, pairs: 0, body, exportedAs };
  }

  const [forValue, forGradient] = [false, true].map(callsFor);
  const entries = [
    entry('value', [], forValue),
    entry('gradient', clear(layout.adjoints, form.cells), forGradient),
  ];
  return { layout, bytes: moduleBytes(layout.imports, [...functions, ...entries]) };
}

/** Throws where WebAssembly cannot be compiled. */
export function compileToWasm(form: Form, exact: boolean): Machine {
  const { layout, bytes } = wasmOf(form, exact);
  const module = new WebAssembly.Module(bytes);
  const memory = layout.createMemory();
  const imports = layout.imports.map(([op]) => [op, BUILT_IN[op] ?? OPERATIONS[op]]);
  const host = { ...Object.fromEntries(imports), memory };
  const { exports } = new WebAssembly.Instance(module, { host });
  return {
    cells: new Float64Array(memory.buffer, layout.cells, form.cells),
    adjoints: new Float64Array(memory.buffer, layout.adjoints, form.cells),
    value: exports.value as () => void,
    gradient: exports.gradient as () => void,
  };
}
