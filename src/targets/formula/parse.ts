import { quote, unknownName } from '../../scene/errors';
import { CLOSERS, Cursor } from './cursor';
import { FUNCTIONS, functionNamed } from './functions';
import { isDensityName, readDensity } from './parse-density';
import { readSeries } from './parse-series';
import {
  CONSTANTS,
  isCoordinate,
  LEVELS,
  partsOf,
  PRODUCT_LEVEL,
  type Expression,
  type Operator,
} from './syntax';
import type { Token } from './tokens';

export function parseFormula(text: string): Expression {
  const parser = new Parser(text);
  if (parser.peek().kind === 'end')
    parser.fail('The formula is empty. Type a log density, such as -x^2/2 - y^2/2.', parser.peek());
  const tree = parser.expression();
  if (parser.peek().kind !== 'end') parser.failUnexpected();
  return tree;
}

const varies = (tree: Expression) => partsOf(tree).some(isCoordinate);

function chainOf(operands: Expression[], operators: Operator[]): Expression {
  if (operands.length === 1) return operands[0];
  const [{ start }, { end }] = [operands[0], operands[operands.length - 1]];
  return { kind: 'chain', operands, operators, start, end };
}

/** Recursive descent, with one method for each strength of binding. */
export class Parser extends Cursor {
  /** The indices of the sums being read. */
  readonly indices: string[] = [];
  /** Between |bars|, a bar after a value closes them. Elsewhere it opens a new pair. */
  private inBars = false;

  expression(): Expression {
    const first = this.chain(0);
    const mark = this.accept('?', 'if');
    if (!mark) return first;
    const second = this.nested(() => this.expression());
    const separator = mark.text === '?' ? ':' : 'else';
    this.expect([separator], `Expected ${quote(separator)} and the value to use otherwise.`);
    const otherwise = this.nested(() => this.expression());
    const args = mark.text === '?' ? [first, second, otherwise] : [second, first, otherwise];
    return { kind: 'call', name: 'if', args, ...this.since(first) };
  }

  chain(level: number): Expression {
    if (level === PRODUCT_LEVEL) return this.product();
    const operands = [this.chain(level + 1)];
    const operators: Operator[] = [];
    for (let operator; (operator = this.operator(level));) {
      operators.push(operator);
      operands.push(this.chain(level + 1));
    }
    return chainOf(operands, operators);
  }

  /** What lies between the bracket just read and its partner. */
  within<T>(opener: Token, read: () => T, endsAtBar = opener.text === '|'): T {
    const outer = this.inBars;
    this.inBars = endsAtBar;
    const result = this.nested(read);
    this.close(opener);
    this.inBars = outer;
    return result;
  }

  atom(): Expression {
    const token = this.next();
    if (token.kind === 'number') {
      const value = Number(token.text);
      if (value === Infinity) this.fail('This number is too large.', token);
      return { kind: 'number', value, ...this.since(token) };
    }
    if (token.kind === 'name') return this.named(token);
    if (token.text === '√') {
      const args = [this.nested(() => this.atom())];
      return { kind: 'call', name: 'sqrt', args, ...this.since(token) };
    }
    if (token.text === '\\frac') {
      const part = () =>
        this.within(this.expect(['{'], 'Write it like \\frac{x^2}{2}.'), () => this.expression());
      return { kind: 'chain', operands: [part(), part()], operators: ['/'], ...this.since(token) };
    }
    if (CLOSERS.has(token.text)) {
      const inner = this.within(token, () => this.expression());
      if (token.text !== '|') return inner;
      return { kind: 'call', name: 'abs', args: [inner], ...this.since(token) };
    }
    if (token.kind !== 'end') this.fail(`Expected a value before ${quote(token.text)}.`, token);
    const last = this.peek(-2);
    this.fail(`Expected a value after ${quote(last.text)}.`, last);
  }

  private operator(level: number): Operator | undefined {
    if (level === 0 && this.seesDoubleBar()) {
      this.next();
      this.next();
      return 'or';
    }
    return this.accept(...LEVELS[level])?.text as Operator | undefined;
  }

  private seesDoubleBar(): boolean {
    return !this.inBars && this.sees('|') && this.peek(1).text === '|' && this.touches(1);
  }

  private seesFactor(): boolean {
    if (this.sees('|')) return !this.inBars && !this.seesDoubleBar();
    return (
      this.sees('(', '[', '{', '√', '\\frac') || (this.peek().kind === 'name' && !this.sees('if'))
    );
  }

  private product(): Expression {
    const operands = [this.signed()];
    const operators: Operator[] = [];
    let hasCoordinate = varies(operands[0]);
    for (;;) {
      const written = this.operator(PRODUCT_LEVEL);
      if (!written && !this.seesFactor()) return chainOf(operands, operators);
      const touchesDivisor = !written && this.touches() && operators.at(-1) === '/';
      const factor = this.signed();
      const isConstant = !varies(factor);
      // x^2/2s^2 divides by s², and 1/2x^2 is half of x². In y/2x either could be meant.
      if (touchesDivisor && hasCoordinate && !isConstant)
        this.fail(
          'Does this divide or multiply? Bracket the divisor, and write * after it.',
          factor,
        );
      hasCoordinate ||= !isConstant;
      operators.push(written ?? (touchesDivisor && isConstant ? '/' : '*'));
      operands.push(factor);
    }
  }

  private signed(): Expression {
    const sign = this.accept('-', '+');
    if (!sign) return this.raised(this.atom());
    const operand = this.nested(() => this.signed());
    return sign.text === '+' ? operand : { kind: 'negation', operand, ...this.since(sign) };
  }

  private raised(base: Expression): Expression {
    if (!this.accept('^')) return base;
    const exponent = this.nested(() => this.signed());
    return { kind: 'power', base, exponent, ...this.since(base) };
  }

  private named(token: Token): Expression {
    const { text: name } = token;
    if (name === 'sum' || name === 'prod') return readSeries(this, token, name);
    if (this.sees('(') && isDensityName(name)) return readDensity(this, token);
    const index = this.coordinateIndex(token);
    if (index) return { kind: 'coordinate', index, ...this.since(token) };
    const called = functionNamed(name);
    // gamma and Phi are also usual names for parameters.
    if (called && (this.sees('(') || !FUNCTIONS[called].alsoParameter))
      return this.call(token, called);
    const isFactor = CONSTANTS.has(name) || /^.(_?\d+)?$/.test(name);
    if (token.prefixed ? !CONSTANTS.has(name) : this.sees('(') && !isFactor) {
      const unknown = unknownName('function', name, [...Object.keys(FUNCTIONS), 'sum', 'prod']);
      const hint = token.prefixed ? '' : ' To multiply, put * before the bracket.';
      this.fail(unknown + hint, token);
    }
    if (this.sees('[') && this.touches())
      this.fail('Only x takes an index, as in x[i]. To multiply, put * before the bracket.', token);
    return { kind: 'name', name, ...this.since(token) };
  }

  /** The index in x3, x_3, x_i, x_{i+1}, x[i] or, within a sum over i, x(i). */
  private coordinateIndex(token: Token): Expression | undefined {
    const digits = /^[xX]_?([1-9]\d*)$/.exec(token.text)?.[1];
    if (digits) return { kind: 'number', value: Number(digits), ...this.since(token) };
    if (token.text !== 'x') return undefined;
    if (this.accept('_')) {
      if (this.peek().kind !== 'name') return this.nested(() => this.atom());
      const index = this.next();
      return { kind: 'name', name: index.text, ...this.since(index) };
    }
    const isCalled = this.sees('(') && this.indices.includes(this.peek(1).text);
    return this.touches() && (this.sees('[') || isCalled) ? this.atom() : undefined;
  }

  private call(token: Token, name: string): Expression {
    const isPowered = this.sees('^') && this.peek(1).kind === 'number';
    const exponent = isPowered && this.next() ? this.atom() : undefined;
    if (!this.sees('(', '[', '{', '|'))
      this.fail(`${token.text} is a function. Write it with brackets: ${token.text}(…).`, token);
    const args = this.sees('|') ? [this.atom()] : this.argumentList(name);
    const [fewest, most] = FUNCTIONS[name].arity;
    if (args.length < fewest || args.length > most) {
      const wanted = most === fewest ? fewest : `${fewest} or ${most === Infinity ? 'more' : most}`;
      const reason = `${token.text} takes ${wanted} argument${most > 1 ? 's' : ''}, not ${args.length}.`;
      this.fail(reason, this.since(token));
    }
    const base: Expression = { kind: 'call', name, args, ...this.since(token) };
    return exponent ? { kind: 'power', base, exponent, ...this.since(token) } : base;
  }

  private argumentList(name: string): Expression[] {
    return this.within(this.next(), () => {
      // NumPy's max([a, b]) holds its arguments in a list.
      if (FUNCTIONS[name].arity[1] === Infinity && this.sees('[')) return this.argumentList(name);
      const args = [this.expression()];
      while (this.accept(',')) args.push(this.expression());
      return args;
    });
  }
}
