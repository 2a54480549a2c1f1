import { quote } from '../../../scene/errors';
import type { Span } from '../../compiler/errors';
import { counted, outsideSubset, StanError } from '../errors';
import { STAN_LIMITS } from '../limits';

export interface Token extends Span {
  kind: 'number' | 'name' | 'string' | 'symbol' | 'end';
  text: string;
}

export const TOKEN_PATTERNS = {
  comment: /\/\/.*|#(?!include\b).*|\/\*[^]*?\*\//y,
  number: /(?:\d+(?:_\d+)*(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?/y,
  name: /[A-Za-z]\w*/y,
  string: /"[^"\n]*"/y,
  symbol: /%\/%|\.[*/]=|\.[*/^]|[-+*/<>=!]=|&&|\|\||\/(?!\*)|[-+*%\\^'!?:<>=~|,;.()[\]{}]/y,
};
const PATTERNS = Object.entries({ blank: /\s+/y, ...TOKEN_PATTERNS });

function tokenise(text: string): Token[] {
  const fail = (reason: string, start: number, length: number): never => {
    throw new StanError(reason, text, { start, end: start + length });
  };
  const { programLength } = STAN_LIMITS;
  if (text.length > programLength)
    fail(`A program can have at most ${counted(programLength)} characters.`, programLength, 1);
  const tokens: Token[] = [];
  for (let start = 0; start < text.length;) {
    const match = PATTERNS.find(([, pattern]) => ((pattern.lastIndex = start), pattern.test(text)));
    if (!match) {
      if (text.startsWith('#include', start))
        fail(`${outsideSubset('#include')} Paste the file’s text in its place.`, start, 8);
      if (text.startsWith('/*', start)) fail('This comment is never closed.', start, 2);
      return fail(`${quote(text[start])} has no meaning here.`, start, 1);
    }
    const [kind, { lastIndex: end }] = match;
    if (kind !== 'blank' && kind !== 'comment')
      tokens.push({ kind: kind as Token['kind'], text: text.slice(start, end), start, end });
    start = end;
  }
  const end = tokens.at(-1)?.end ?? 0;
  return [...tokens, { kind: 'end', text: '', start: end, end }];
}

/** A reader's place among a program's tokens. */
export class TokenReader {
  protected at = 0;
  private readonly tokens: Token[];
  private depth = 0;

  constructor(protected readonly text: string) {
    this.tokens = tokenise(text);
  }

  protected peek(ahead = 0): Token {
    return this.tokens[Math.min(Math.max(this.at + ahead, 0), this.tokens.length - 1)];
  }

  protected take(): Token {
    this.at++;
    return this.peek(-1);
  }

  protected sees(...texts: string[]): boolean {
    return texts.includes(this.peek().text);
  }

  protected accept(text: string): boolean {
    if (this.peek().text !== text) return false;
    this.at++;
    return true;
  }

  protected expect(text: string): void {
    if (this.accept(text)) return;
    // A missing semicolon belongs to the line before.
    if (text === ';') this.fail(`Expected ";" after ${quote(this.peek(-1).text)}.`, this.peek(-1));
    this.failExpecting(quote(text));
  }

  protected name(): Token {
    return this.peek().kind === 'name' ? this.take() : this.failExpecting('a name');
  }

  /** Items between commas, up to and including `closer`. */
  protected listUntil<T>(closer: string, read: () => T): T[] {
    const items: T[] = [];
    if (this.accept(closer)) return items;
    do items.push(read());
    while (this.accept(','));
    this.expect(closer);
    return items;
  }

  protected from({ start }: Span): Span {
    return { start, end: this.peek(-1).end };
  }

  /** Counts a level of nesting, so that no later pass can run off the end of the stack. */
  protected deeper<T>(read: () => T): T {
    const outer = this.depth;
    this.descend();
    const result = read();
    this.depth = outer;
    return result;
  }

  protected descend(): void {
    if (++this.depth > STAN_LIMITS.nesting)
      this.fail(`A program can nest at most ${STAN_LIMITS.nesting} levels deep.`, this.peek());
  }

  protected failExpecting(what: string): never {
    const token = this.peek();
    const found = token.kind === 'end' ? 'the program ends' : `found ${quote(token.text)}`;
    this.fail(`Expected ${what}, but ${found}.`, token);
  }

  protected fail(reason: string, place: Span): never {
    throw new StanError(reason, this.text, place);
  }
}
