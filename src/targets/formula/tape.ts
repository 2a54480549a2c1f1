import type { Target } from '../target';
import { schedule, varies, type Node } from './graph';
import { chain, INFINITE, multiply, OPERATIONS, type Operation } from './operations';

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

/** The CPU evaluators: a flat list of instructions over one reused set of registers. */
export function tapeEvaluators(
  value: Node,
  gradient: Node[],
): Pick<Target, 'logDensity' | 'logDensityAndGradient'> {
  const dimension = gradient.length;
  const isStep = (node: Node) => varies(node) && node.op !== 'coordinate';
  const nodes = schedule([value, ...gradient]);
  const constants = nodes.filter((node) => !varies(node));
  const valueSteps = schedule([value]).filter(isStep);
  const steps = [...new Set([...valueSteps, ...nodes.filter(isStep)])];

  const places = new Map([...constants, ...steps].map((node, k) => [node, dimension + k]));
  const registerOf = (node: Node) => places.get(node) ?? node.value;
  const first = dimension + constants.length;
  const registers = new Float64Array(first + steps.length);
  for (const constant of constants) registers[registerOf(constant)] = constant.value;
  const tape = new Int32Array(WIDTH * steps.length);
  steps.forEach(({ op, args }, k) =>
    tape.set([CODES.indexOf(op as Operation), ...args.map(registerOf)], WIDTH * k),
  );
  const valueRegister = registerOf(value);
  const gradientRegisters = Int32Array.from(gradient, registerOf);

  function evaluate(x: Float64Array, count: number): number {
    for (let k = 0; k < dimension; k++) registers[k] = x[k];
    play(tape, registers, first, count);
    const result = registers[valueRegister];
    return Math.abs(result) < INFINITE ? result : -Infinity;
  }

  return {
    logDensity: (x) => evaluate(x, valueSteps.length),
    logDensityAndGradient(x, out) {
      const result = evaluate(x, steps.length);
      for (let k = 0; k < dimension; k++) {
        const slope = registers[gradientRegisters[k]];
        out[k] = result > -Infinity && Math.abs(slope) < INFINITE ? slope : 0;
      }
      return result;
    },
  };
}
