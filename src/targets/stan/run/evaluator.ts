import type { Span } from '../../compiler/errors';
import { varies, type Node } from '../../compiler/graph';
import { Misuse, misuse, StanError } from '../errors';
import { indexed, range, type Pick } from '../indexing';
import type { Expression, ExpressionOf, Index, Program } from '../language/syntax';
import { arrayOf, rowOf } from '../library/containers';
import { operate, transpose } from '../library/operators';
import { isFalse, Maths } from '../maths';
import {
  elementwise,
  expected,
  int,
  intOf,
  isScalar,
  real,
  scalarOf,
  wholeOf,
  type Shape,
  type Value,
} from '../values';
import { Scope } from './scope';

/**
 * Works out expressions. What depends on the data alone becomes a number, and the rest becomes
 * steps of the trace. Both sides of a condition on a parameter are followed, each under its `branch`.
 */
export abstract class Evaluator {
  readonly maths = new Maths();
  scope = new Scope();
  /** 1 at the points where the code now being followed would run. */
  protected branch = this.maths.number(1);

  constructor(readonly program: Program) {}

  protected abstract call(call: ExpressionOf<'call'>): Value;

  /** Runs `act`, and gives any fault in it this place in the text. */
  at<T>(place: Span, act: () => T): T {
    try {
      return act();
    } catch (error) {
      throw this.placed(error, place);
    }
  }

  evaluate(tree: Expression): Value {
    try {
      const value = this.valueOf(tree);
      this.maths.spend(tree.kind === 'name' ? 0 : value.items.length);
      return value;
    } catch (error) {
      throw this.placed(error, tree);
    }
  }

  integer(tree: Expression): number {
    return this.at(tree, () => intOf(this.evaluate(tree)));
  }

  protected placed(error: unknown, place: Span): unknown {
    // Functions that call functions can nest deeper than any one of them does.
    if (error instanceof RangeError && /stack/.test(error.message))
      return new StanError('The calls here nest too deeply.', this.program.text, place);
    return error instanceof Misuse ? new StanError(error.message, this.program.text, place) : error;
  }

  protected condition(tree: Expression): Node {
    return this.maths.truth(this.at(tree, () => scalarOf(this.evaluate(tree))));
  }

  protected under<T>(condition: Node, follow: () => T): T {
    const outer = this.branch;
    this.branch = this.maths.and(outer, condition);
    const result = follow();
    this.branch = outer;
    return result;
  }

  protected picks(indices: Index[], { dims }: Shape): Pick[] {
    return indices.map((index, k) => {
      if (index.kind === 'range')
        return range(
          index.from ? this.integer(index.from) : 1,
          index.to ? this.integer(index.to) : (dims[k] ?? 0),
        );
      const value = this.evaluate(index);
      if (value.type !== 'int' || value.dims.length > 1)
        expected('an int or an array of them as an index', value);
      return isScalar(value) ? wholeOf(value.items[0]) : value.items.map(wholeOf);
    });
  }

  /** `a` where the condition holds, and `b` elsewhere. */
  protected either(condition: Node, a: Value, b: Value): Value {
    if (isScalar(a) !== isScalar(b)) misuse('The two alternatives have different types.');
    return elementwise([a, b], ([x, y]) => this.maths.choose(condition, x, y), true);
  }

  private valueOf(tree: Expression): Value {
    const m = this.maths;
    switch (tree.kind) {
      case 'number':
        return (tree.isInteger ? int : real)(m.number(tree.value));
      case 'name':
        return this.scope.find(tree.name).value;
      case 'prefix': {
        if (tree.operator === '!') return int(m.not(this.condition(tree.operand)));
        const operand = this.evaluate(tree.operand);
        return tree.operator === '+' ? operand : { ...operand, items: operand.items.map(m.negate) };
      }
      case 'transpose':
        return transpose(this.evaluate(tree.operand));
      case 'infix':
        if (tree.operator === '&&' || tree.operator === '||') return int(this.logical(tree));
        return operate(m, tree.operator, this.evaluate(tree.left), this.evaluate(tree.right));
      case 'choice':
        return this.choice(tree);
      case 'call':
        return this.call(tree);
      case 'indexed': {
        const base = this.evaluate(tree.base);
        return indexed(base, ...this.picks(tree.indices, base));
      }
      case 'array':
      case 'row':
        return (tree.kind === 'array' ? arrayOf : rowOf)(
          tree.items.map((item) => this.evaluate(item)),
        );
    }
  }

  private logical({ operator, left, right }: ExpressionOf<'infix'>): Node {
    const m = this.maths;
    const first = this.condition(left);
    const isOpen = operator === '&&' ? first : m.not(first);
    return isFalse(isOpen)
      ? first
      : m.choose(
          isOpen,
          this.under(isOpen, () => this.condition(right)),
          first,
        );
  }

  private choice({ condition, yes, no }: ExpressionOf<'choice'>): Value {
    const holds = this.condition(condition);
    if (varies(holds)) {
      const first = this.under(holds, () => this.evaluate(yes));
      return this.either(
        holds,
        first,
        this.under(this.maths.not(holds), () => this.evaluate(no)),
      );
    }
    const value = this.evaluate(isFalse(holds) ? no : yes);
    // (c ? 1 : 0.5) / 2 is a real division, whichever side is taken.
    return value.type === 'int' && !this.isInteger(isFalse(holds) ? yes : no)
      ? { ...value, type: 'real' }
      : value;
  }

  /** Whether a call gives integers, without making it. */
  protected abstract givesIntegers(call: ExpressionOf<'call'>): boolean;

  /** Whether an expression gives integers, without working it out: it may not make sense here. */
  protected isInteger(tree: Expression): boolean {
    const all = (...parts: Expression[]) => parts.every((part) => this.isInteger(part));
    switch (tree.kind) {
      case 'number':
        return tree.isInteger;
      case 'name':
        return this.scope.find(tree.name).value.type === 'int';
      case 'prefix':
        return tree.operator === '!' || all(tree.operand);
      case 'infix':
        return (
          /[<>=&|]/.test(tree.operator) ||
          (!tree.operator.endsWith('^') && all(tree.left, tree.right))
        );
      case 'choice':
        return all(tree.yes, tree.no);
      case 'call':
        return this.givesIntegers(tree);
      case 'indexed':
        return all(tree.base);
      default:
        return tree.kind === 'array' && all(...tree.items);
    }
  }
}
