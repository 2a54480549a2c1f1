import { varies, type Node } from '../../compiler/graph';
import type { Operation } from '../../compiler/operations';
import { ExpressionParser } from '../language/expressions';
import type { Expression } from '../language/syntax';
import { isComparison, type Maths } from '../maths';
import { SCALAR_FUNCTIONS } from './scalar-functions';

/** Adds a function of single numbers to the trace. */
export type Definition = (m: Maths, args: Node[]) => Node;

/** `f(a, b)` as its name and the names of its arguments. */
export function splitHead(head: string): [string, string[]] {
  const [name, ...args] = head.match(/\w+/g)!;
  return [name, args];
}

const BY_ARITY = new Map(
  Object.entries(SCALAR_FUNCTIONS).map(([head, body]) => {
    const [name, args] = splitHead(head);
    return [`${name} ${args.length}`, define(args, body)];
  }),
);

/** On data, these must give exactly 3 for 1,000, since a size may be made of the result. */
const EXACT_ON_DATA: Record<string, (x: number) => number> = {
  log2: Math.log2,
  log10: Math.log10,
  cbrt: Math.cbrt,
};

export const SCALAR_NAMES = Object.keys(SCALAR_FUNCTIONS).map((head) => splitHead(head)[0]);

export function scalarFunction(name: string, arity: number): Definition | undefined {
  const definition = BY_ARITY.get(`${name} ${arity}`);
  if (!definition || arity !== 1 || !Object.hasOwn(EXACT_ON_DATA, name)) return definition;
  return (m, args) =>
    varies(args[0]) ? definition(m, args) : m.datum(EXACT_ON_DATA[name](args[0].value));
}

export const applyScalar = (m: Maths, name: string, ...args: Node[]) =>
  scalarFunction(name, args.length)!(m, args);

/** An infix operator on reals, other than && and ||. */
export function applyInfix(m: Maths, operator: string, a: Node, b: Node): Node {
  if (isComparison(operator)) return m.compare(operator, a, b);
  if (operator === '^') return m.power(a, b);
  if (operator === '/') return m.divide(a, b);
  return m.apply(operator === '+' ? 'add' : operator === '-' ? 'subtract' : 'multiply', a, b);
}

/** Reads one of the library's own definitions, the first time that it is used. */
export function define(names: string[], text: string): Definition {
  let built: Definition | undefined;
  return (m, args) => (built ??= build(new ExpressionParser(text).expression(), names))(m, args);
}

function build(tree: Expression, names: string[]): Definition {
  const of = (part: Expression) => build(part, names);
  switch (tree.kind) {
    case 'number':
      return (m) => m.number(tree.value);
    case 'name': {
      const place = names.indexOf(tree.name);
      return (_m, args) => args[place];
    }
    case 'prefix': {
      const operand = of(tree.operand);
      return (m, args) => m.negate(operand(m, args));
    }
    case 'infix': {
      const [left, right] = [of(tree.left), of(tree.right)];
      if (tree.operator === '&&') return (m, args) => m.and(left(m, args), right(m, args));
      return (m, args) => applyInfix(m, tree.operator, left(m, args), right(m, args));
    }
    case 'choice': {
      const [test, yes, no] = [tree.condition, tree.yes, tree.no].map(of);
      return (m, args) => {
        const condition = test(m, args);
        if (varies(condition)) return m.choose(condition, yes(m, args), no(m, args));
        return (condition.value === 0 ? no : yes)(m, args);
      };
    }
    case 'call': {
      const parts = tree.args.map(of);
      const op = tree.name.slice('op_'.length) as Operation;
      const callee: Definition = tree.name.startsWith('op_')
        ? (m, args) => m.apply(op, ...args)
        : scalarFunction(tree.name, parts.length)!;
      return (m, args) =>
        callee(
          m,
          parts.map((part) => part(m, args)),
        );
    }
    default:
      throw new Error(`A definition cannot hold ${tree.kind}.`);
  }
}
