import { varies, type Node } from '../compiler/graph';
import type { Operation } from '../compiler/operations';
import { isUndefined, Trace } from '../compiler/trace';
import { counted, misuse } from './errors';
import { STAN_LIMITS } from './limits';
import { sameLength } from './values';

type Operand = Node | number;

const COMPARISONS: Record<string, (a: number, b: number) => boolean> = {
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
};

export const isComparison = (operator: string) => Object.hasOwn(COMPARISONS, operator);
export const isTrue = (node: Node) => !varies(node) && node.value !== 0;
export const isFalse = (node: Node) => !varies(node) && node.value === 0;

/** True only where it is plain from the last few operations. It saves a test in every row. */
function isPositive(node: Node, depth = 4): boolean {
  if (!varies(node)) return node.value > 0;
  if (node.op === 'exp') return true;
  const keepsSign = ['add', 'multiply', 'divide', 'square', 'sqrt'].includes(node.op);
  return keepsSign && depth > 0 && node.args.every((arg) => isPositive(arg, depth - 1));
}

/** Stan's arithmetic on single numbers. Conditions are 1 or 0, and are settled now if they can be. */
export class Maths extends Trace {
  private work = 0;

  /** Counts work towards the limits, so that a program that is too large fails soon. */
  spend(amount: number): void {
    const { work, operations } = STAN_LIMITS;
    if ((this.work += amount) > work)
      misuse(`The program is still running after ${counted(work)} steps, which is the limit.`);
    if (this.steps.length > operations)
      misuse(`The density takes more than ${counted(operations)} operations, which is the limit.`);
  }

  add = (a: Operand, b: Operand) => this.apply('add', a, b);
  subtract = (a: Operand, b: Operand) => this.apply('subtract', a, b);
  multiply = (a: Operand, b: Operand) => this.apply('multiply', a, b);
  negate = (a: Node) => this.apply('negate', a);
  square = (a: Node) => this.apply('square', a);
  sqrt = (a: Node) => this.apply('sqrt', a);
  exp = (a: Node) => this.apply('exp', a);
  log = (a: Node) => this.apply('log', a);

  override sum(terms: Node[]): Node {
    // A term of a sum is far quicker than a statement.
    this.spend(terms.length / 16);
    return super.sum(terms);
  }

  /** Of a positive base, by exp and log: they are quicker, and rows can share the log. */
  override power(base: Node, exponent: Node): Node {
    const plain = super.power(base, exponent);
    const isGeneral = plain.op === 'power' && isPositive(base);
    return isGeneral ? this.exp(this.multiply(exponent, this.log(base))) : plain;
  }

  dot(a: Node[], b: Node[]): Node {
    this.spend(a.length);
    return this.sum(sameLength(a, b).map((item, k) => this.multiply(item, b[k])));
  }

  sumOfSquares = (items: Node[]) => this.sum(items.map(this.square));

  logSumExp(items: Node[]): Node {
    if (items.length <= 1) return items[0] ?? this.number(-Infinity);
    if (items.length === 2) return this.apply('logAddExp', items[0], items[1]);
    // Any shift gives the same sum, so it has no gradient. The floor keeps −∞ from meeting itself.
    const shift = this.apply('detach', this.reduce('max', [...items, this.number(-1e20)]));
    const terms = items.map((item) => this.exp(this.subtract(item, shift)));
    return this.add(shift, this.log(this.sum(terms)));
  }

  compare(operator: string, a: Node, b: Node): Node {
    if ((!varies(a) && !varies(b)) || isUndefined(a) || isUndefined(b))
      return this.number(Number(COMPARISONS[operator](a.value, b.value)));
    if (operator === '>' || operator === '>=')
      return this.compare(operator.replace('>', '<'), b, a);
    if (operator[0] === '<' && !varies(a) && a.value <= 0 && isPositive(b)) return this.number(1);
    const op: Operation = operator[0] === '<' ? 'less' : 'equal';
    if (operator === '<' || operator === '==') return this.apply(op, a, b);
    return this.not(this.apply(op, b, a));
  }

  override not(node: Node): Node {
    return varies(node) ? super.not(node) : this.number(Number(node.value === 0));
  }

  override choose(condition: Node, a: Operand, b: Operand): Node {
    if (varies(condition) && a !== b) return super.choose(condition, a, b);
    const chosen = condition.value === 0 ? b : a;
    return typeof chosen === 'number' ? this.number(chosen) : chosen;
  }

  /** The second condition may be undefined where the first is false. */
  and(a: Node, b: Node): Node {
    return isTrue(b) ? a : this.choose(a, b, 0);
  }

  /** 1 for any number but zero. */
  truth(node: Node): Node {
    return node.op === 'less' || node.op === 'equal' ? node : this.choose(node, 1, 0);
  }
}
