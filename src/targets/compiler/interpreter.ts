import { cellAt, neededBy, planOf, type Form, type Loop, type Machine, type Pass } from './form';
import { schedule, varies, type Node } from './graph';
import { chain, multiply, OPERATIONS, type Operation } from './operations';

/** The commonest operations, in the order of the cases in `play`. The rest cost a call. */
const INLINED: Operation[] = [
  'add',
  'subtract',
  'multiply',
  'chain',
  'negate',
  'square',
  'divide',
  'exp',
  'log',
  'sqrt',
  'max',
];
const CODES = [...new Set([...INLINED, ...(Object.keys(OPERATIONS) as Operation[])])];
const CALLS = CODES.map((op) => OPERATIONS[op]);
/** An instruction is its code and three argument registers. */
const WIDTH = 4;

/** Runs `count` instructions. Their results fill the registers from `first` on. */
function play(tape: Int32Array, registers: Float64Array, first: number, count: number): void {
  for (let at = 0, out = first; out < first + count; at += WIDTH, out++) {
    const a = registers[tape[at + 1]];
    const b = registers[tape[at + 2]];
    // prettier-ignore
    switch (tape[at]) {
      case 0: registers[out] = a + b; break;
      case 1: registers[out] = a - b; break;
      case 2: registers[out] = multiply(a, b); break;
      case 3: registers[out] = chain(a, b); break;
      case 4: registers[out] = -a; break;
      case 5: registers[out] = a * a; break;
      case 6: registers[out] = a / b; break;
      case 7: registers[out] = Math.exp(a); break;
      case 8: registers[out] = Math.log(a); break;
      case 9: registers[out] = Math.sqrt(a); break;
      case 10: registers[out] = Math.max(a, b); break;
      default: registers[out] = CALLS[tape[at]](a, b, registers[tape[at + 3]]);
    }
  }
}

type Rows = (first: number, end: number) => void;

/** One pass over a loop, as a flat list of instructions over one reused set of registers. */
function interpretLoop(loop: Loop, pass: Pass, cells: Float64Array, adjoints: Float64Array): Rows {
  const { inputs, columns, output } = loop;
  const seed = inputs.length + columns.length;
  const nodes = schedule(neededBy(loop, pass));
  const constants = nodes.filter((node) => !varies(node));
  const steps = nodes.filter((node) => varies(node) && node.op !== 'coordinate');

  const places = new Map([...constants, ...steps].map((node, k) => [node, seed + 1 + k]));
  const registerOf = (node: Node) => places.get(node) ?? node.value;
  const firstStep = seed + 1 + constants.length;
  const registers = new Float64Array(firstStep + steps.length);
  for (const constant of constants) registers[registerOf(constant)] = constant.value;
  const tape = new Int32Array(WIDTH * steps.length);
  steps.forEach(({ op, args }, k) =>
    tape.set([CODES.indexOf(op as Operation), ...args.map(registerOf)], WIDTH * k),
  );
  const result = registerOf(loop.result);
  const slopes = Int32Array.from(pass === 'value' ? [] : loop.slopes, registerOf);

  return (first, end) => {
    for (let at = first; at < end; at++) {
      const row = pass === 'slopes' ? first + end - 1 - at : at;
      for (let k = 0; k < inputs.length; k++) registers[k] = cells[cellAt(inputs[k], row)];
      for (let k = 0; k < columns.length; k++) registers[inputs.length + k] = columns[k][row];
      registers[seed] = adjoints[cellAt(output, row)];
      play(tape, registers, firstStep, steps.length);
      if (pass !== 'slopes') cells[cellAt(output, row)] += registers[result];
      for (let k = 0; k < slopes.length; k++)
        adjoints[cellAt(inputs[k], row)] += registers[slopes[k]];
    }
  };
}

/** The reference for the code generators, and what runs where WebAssembly is forbidden. */
export function interpret(form: Form): Machine {
  const cells = new Float64Array(form.cells);
  const adjoints = new Float64Array(form.cells);
  const passes = form.loops.map((): Partial<Record<Pass, Rows>> => ({}));

  function follow(withGradient: boolean) {
    const plan = planOf(form, withGradient);
    return () => {
      cells.fill(0, form.dimension);
      if (withGradient) adjoints.fill(0);
      for (const { loop, pass, first, end } of plan)
        (passes[loop][pass] ??= interpretLoop(form.loops[loop], pass, cells, adjoints))(first, end);
    };
  }
  return { cells, adjoints, value: follow(false), gradient: follow(true) };
}
