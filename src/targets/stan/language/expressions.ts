import { outsideSubset } from '../errors';
import type { Expression, Index } from './syntax';
import { TokenReader } from './tokens';

/** Infix operators, from the loosest binding to the tightest. Signs and powers bind tighter still. */
const LEVELS = [
  ['||'],
  ['&&'],
  ['==', '!='],
  ['<', '<=', '>', '>='],
  ['+', '-'],
  ['*', '/', '%', '.*', './'],
  ['\\', '%/%'],
];
const LEVEL_OF = new Map(LEVELS.flatMap((level, k) => level.map((operator) => [operator, k])));

export class ExpressionParser extends TokenReader {
  expression(): Expression {
    return this.deeper(() => {
      const condition = this.infix(0);
      if (!this.accept('?')) return condition;
      const yes = this.expression();
      this.expect(':');
      return { kind: 'choice', condition, yes, no: this.expression(), ...this.from(condition) };
    });
  }

  /** An expression between angle brackets, where > cannot be a comparison. */
  protected bound(): Expression {
    return this.deeper(() => this.infix(LEVEL_OF.get('+')!));
  }

  protected postfix(): Expression {
    let base = this.atom();
    for (; this.sees('[', "'"); this.descend()) {
      if (this.take().text === "'") base = { kind: 'transpose', operand: base, ...this.from(base) };
      else {
        const indices = this.listUntil(']', () => this.index());
        base = { kind: 'indexed', base, indices, ...this.from(base) };
      }
    }
    return base;
  }

  /** What follows an opening bracket. A bar may take the place of the first comma. */
  protected args(): Expression[] {
    if (this.accept(')')) return [];
    const first = this.expression();
    if (!this.accept('|') && !this.accept(',') && !this.sees(')')) this.failExpecting('"," or ")"');
    return [first, ...this.listUntil(')', () => this.expression())];
  }

  private infix(loosest: number): Expression {
    let left = this.signed();
    for (let level; (level = LEVEL_OF.get(this.peek().text) ?? -1) >= loosest; this.descend()) {
      const operator = this.take().text;
      const right = this.deeper(() => this.infix(level! + 1));
      left = { kind: 'infix', operator, left, right, ...this.from(left) };
    }
    return left;
  }

  private signed(): Expression {
    if (this.sees('-', '+', '!')) {
      const sign = this.take();
      const operand = this.deeper(() => this.signed());
      return { kind: 'prefix', operator: sign.text, operand, ...this.from(sign) };
    }
    const left = this.postfix();
    if (!this.sees('^', '.^')) return left;
    const operator = this.take().text;
    const right = this.deeper(() => this.signed());
    return { kind: 'infix', operator, left, right, ...this.from(left) };
  }

  private index(): Index {
    const from = this.sees(':', ',', ']') ? undefined : this.expression();
    if (!this.accept(':')) return from ?? { kind: 'range' };
    return { kind: 'range', from, to: this.sees(',', ']') ? undefined : this.expression() };
  }

  private atom(): Expression {
    const token = this.peek();
    if (token.kind === 'number') {
      const digits = this.take().text.replaceAll('_', '');
      if (this.sees('i') && this.peek().start === token.end)
        this.fail(outsideSubset('A complex number'), token);
      return {
        kind: 'number',
        value: Number(digits),
        isInteger: /^\d+$/.test(digits),
        ...this.from(token),
      };
    }
    if (token.kind === 'name') {
      const name = this.take().text;
      if (!this.accept('(')) return { kind: 'name', name, ...this.from(token) };
      return { kind: 'call', name, args: this.args(), ...this.from(token) };
    }
    if (this.sees('{', '[')) {
      const isArray = this.take().text === '{';
      const items = this.listUntil(isArray ? '}' : ']', () => this.expression());
      return { kind: isArray ? 'array' : 'row', items, ...this.from(token) };
    }
    if (!this.accept('(')) this.failExpecting('a value');
    const inner = this.expression();
    if (this.sees(',')) this.fail(outsideSubset('A tuple'), token);
    this.expect(')');
    return { ...inner, ...this.from(token) };
  }
}
