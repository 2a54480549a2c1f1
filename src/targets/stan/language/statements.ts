import { quote } from '../../../scene/errors';
import { DeclarationParser } from './declarations';
import type { Bounds, Expression, Statement } from './syntax';
import type { Token } from './tokens';

const ASSIGNMENTS = ['=', '+=', '-=', '*=', '/=', '.*=', './='];

export class StatementParser extends DeclarationParser {
  /** Statements between braces. */
  protected body(): Statement[] {
    const opener = this.peek();
    this.expect('{');
    const body: Statement[] = [];
    while (!this.accept('}')) {
      if (this.peek().kind === 'end') this.fail('This "{" is never closed.', opener);
      body.push(...(this.seesType() ? this.declarations() : [this.statement()]));
    }
    return body;
  }

  protected statement(): Statement {
    const first = this.peek();
    return this.deeper(() => this.compound(first) ?? this.closed(this.simple(first)));
  }

  private closed(statement: Statement): Statement {
    this.expect(';');
    return statement;
  }

  private inBrackets<T>(read: () => T): T {
    this.expect('(');
    const inner = read();
    this.expect(')');
    return inner;
  }

  private compound(first: Token): Statement | undefined {
    const { start, end } = first;
    const condition = () => this.inBrackets(() => this.expression());
    if (this.peek(2).kind === 'string' && this.accept('profile'))
      this.inBrackets(() => this.take());
    if (this.sees('{')) return { kind: 'block', body: this.body(), start, end };
    if (this.accept('while'))
      return { kind: 'while', condition: condition(), body: this.statement(), start, end };
    if (this.accept('if')) {
      const [test, yes] = [condition(), this.statement()];
      const no = this.accept('else') ? this.statement() : undefined;
      return { kind: 'if', condition: test, yes, no, start, end };
    }
    if (!this.accept('for')) return undefined;
    const range = this.inBrackets(() => {
      const name = this.name().text;
      this.expect('in');
      return {
        name,
        from: this.expression(),
        to: this.accept(':') ? this.expression() : undefined,
      };
    });
    return { kind: 'for', ...range, body: this.statement(), start, end };
  }

  private simple(first: Token): Statement {
    const nothing = (): Statement => ({ kind: 'block', body: [], ...this.from(first) });
    if (this.sees(';')) return nothing();
    if (this.sees('break', 'continue'))
      return { kind: this.take().text as 'break' | 'continue', ...this.from(first) };
    if (this.accept('return'))
      return {
        kind: 'return',
        value: this.sees(';') ? undefined : this.expression(),
        ...this.from(first),
      };
    if (this.sees('print', 'reject', 'fatal_error')) {
      this.take();
      this.expect('(');
      const parts = this.listUntil(')', () =>
        this.peek().kind === 'string' ? this.take().text.slice(1, -1) : this.expression(),
      );
      return first.text === 'print' ? nothing() : { kind: 'reject', parts, ...this.from(first) };
    }
    if (this.sees('target') && this.peek(1).text === '+=') {
      this.at += 2;
      return { kind: 'increment', value: this.expression(), ...this.from(first) };
    }
    if (this.accept('increment_log_prob'))
      return {
        kind: 'increment',
        value: this.inBrackets(() => this.expression()),
        ...this.from(first),
      };
    if (
      first.kind === 'name' &&
      this.peek(1).kind === 'name' &&
      this.peek(1).start < this.lineEnd(first)
    )
      this.fail(`${quote(first.text)} is not a type.`, first);
    return this.assignment(first) ?? this.tildeOrCall(first);
  }

  private lineEnd({ end }: Token): number {
    return `${this.text}\n`.indexOf('\n', end);
  }

  private assignment(first: Token): Statement | undefined {
    if (first.kind !== 'name') return undefined;
    const before = this.at;
    const place = this.postfix();
    const isArrow = this.sees('<') && this.text.startsWith('<-', this.peek().start);
    if (!isArrow && !this.sees(...ASSIGNMENTS)) {
      this.at = before;
      return undefined;
    }
    if (isArrow) this.take();
    const operator = this.take().text.slice(0, -1);
    return { kind: 'assignment', place, operator, value: this.expression(), ...this.from(first) };
  }

  private tildeOrCall(first: Token): Statement {
    const left = this.expression();
    if (!this.accept('~')) {
      if (left.kind !== 'call') this.failExpecting('"~" or "="');
      return { kind: 'effect', call: left, ...this.from(first) };
    }
    const name = this.name();
    this.expect('(');
    const args = [left, ...this.args()];
    const call = { kind: 'call' as const, name: name.text, args, ...this.from(name) };
    const isTruncated = this.sees('T') && this.peek(1).text === '[';
    const truncation = isTruncated ? this.truncation() : undefined;
    return { kind: 'tilde', call, truncation, ...this.from(first) };
  }

  private truncation(): Bounds<Expression> {
    this.at += 2;
    const lower = this.sees(',') ? undefined : this.expression();
    this.expect(',');
    const upper = this.sees(']') ? undefined : this.expression();
    this.expect(']');
    return { lower, upper };
  }
}
