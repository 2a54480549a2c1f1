import { quote } from '../../scene/errors';
import { LIMITS } from '../../scene/limits';
import { FormulaError, type Span } from './errors';
import type { Expression } from './syntax';
import { tokenise, type Token } from './tokens';

export const CLOSERS = new Map(Object.entries({ '(': ')', '[': ']', '{': '}', '|': '|' }));

/** A reader's place among a formula's tokens, and the errors that point there. */
export class Cursor {
  private readonly tokens: Token[];
  private at = 0;
  private depth = 0;

  constructor(private readonly text: string) {
    this.tokens = tokenise(text);
  }

  peek(ahead = 0): Token {
    return this.tokens[Math.max(0, Math.min(this.at + ahead, this.tokens.length - 1))];
  }

  next(): Token {
    const token = this.peek();
    this.at++;
    return token;
  }

  sees(...texts: string[]): boolean {
    return texts.includes(this.peek().text);
  }

  accept(...texts: string[]): Token | undefined {
    return this.sees(...texts) ? this.next() : undefined;
  }

  expect(texts: string[], reason: string): Token {
    return this.accept(...texts) ?? this.fail(reason, this.peek());
  }

  /** True when no space lies before the token this far ahead. */
  touches(ahead = 0): boolean {
    return this.peek(ahead).start === this.peek(ahead - 1).end;
  }

  /** From the start of `first` to the last token read. */
  since(first: Span): Span {
    return { start: first.start, end: this.peek(-1).end };
  }

  /** Reads one level deeper, within the limit that keeps every later pass off the stack's end. */
  nested<T>(read: () => T): T {
    if (++this.depth > LIMITS.formulaNesting)
      this.fail(`A formula can nest at most ${LIMITS.formulaNesting} levels deep.`, this.peek(-1));
    const result = read();
    this.depth--;
    return result;
  }

  close(opener: Token): void {
    const closer = CLOSERS.get(opener.text)!;
    if (this.accept(closer)) return;
    if (this.peek().kind === 'end')
      this.fail(`This ${quote(opener.text)} is never closed.`, opener);
    if (this.sees(')', ']', '}'))
      this.fail(`Expected ${quote(closer)} here, to close ${quote(opener.text)}.`, this.peek());
    this.failUnexpected();
  }

  /** Explains a token that cannot follow the complete expression before it. */
  failUnexpected(): never {
    const token = this.peek();
    const typed = quote(this.text.slice(token.start, token.end));
    if (this.sees(')', ']', '}')) this.fail(`This ${typed} closes nothing.`, token);
    if (token.kind === 'number') this.fail(`An operator is missing before ${typed}.`, token);
    if (this.sees('='))
      this.fail('Type only the right-hand side, without "=". To compare, write "==".', token);
    if (this.sees(',') && this.peek(-1).kind === 'number' && this.peek(1).kind === 'number')
      this.fail('Write decimals with a point in a formula, as in 0.5.', token);
    this.fail(`${typed} does not belong here.`, token);
  }

  fail(reason: string, place: Span): never {
    throw new FormulaError(reason, this.text, place);
  }
}

/** What the readers of sums and densities need of the parser. */
export interface Reader extends Cursor {
  indices: string[];
  expression(): Expression;
  chain(level: number): Expression;
  atom(): Expression;
  within<T>(opener: Token, read: () => T, endsAtBar?: boolean): T;
}
