import { Composer } from './composer';
import { varies, type Node } from './graph';
import type { Operation } from './operations';

/** Sums of more terms than this become loops of their own. */
const LONGEST_INLINE_SUM = 32;

const NO_ARGUMENTS: Node[] = [];

export const isUndefined = (node: Node) => !varies(node) && Number.isNaN(node.value);

/** A graph for the millions of steps that a program takes over its data. */
export class Trace extends Composer {
  /** Ids of the steps that a program gave a name to. A long chain is best cut at one of them. */
  readonly named: number[] = [];

  /** A value in a table. Equal ones stay apart, so that every row has the same shape. */
  datum(value: number): Node {
    return this.newConstant('constant', NO_ARGUMENTS, 'parameters', value);
  }

  sum(terms: Node[]): Node {
    if (terms.length <= LONGEST_INLINE_SUM) return this.reduce('add', terms);
    const constant = terms.reduce((sum, term) => (varies(term) ? sum : sum + term.value), 0);
    const steps = terms.filter(varies);
    if (steps.length === 0) return this.datum(constant);
    return this.newStep('total', constant === 0 ? steps : [...steps, this.datum(constant)]);
  }

  protected override simplified(op: Operation, args: Node[]): Node | undefined {
    if (op === 'log' && args[0].op === 'exp') return args[0].args[0];
    // An undefined value shows at once, on the line that uses it.
    const undefinedArg = op === 'select' ? undefined : args.find(isUndefined);
    return undefinedArg ?? super.simplified(op, args);
  }

  /** Keeps no history, so work on the data alone takes no memory. */
  protected override folded(_op: Operation, args: Node[], value: number): Node {
    const isFixed = args.every(({ dependence }) => dependence === 'fixed');
    return isFixed ? this.number(value) : this.datum(value);
  }
}
