import { SourceError, type Span } from '../compiler/errors';

export const lineAt = (text: string, offset: number) => text.slice(0, offset).split('\n').length;

/** A fault in a Stan program, or in the data for one of its declarations. */
export class StanError extends SourceError {
  override name = 'StanError';
  readonly line: number;

  constructor(reason: string, program: string, place: Span) {
    const line = lineAt(program, place.start);
    super(`Line ${line}: ${reason}`, program, place);
    this.line = line;
  }
}

/** A fault found away from the text. Whoever runs the statement adds the place. */
export class Misuse extends Error {}

export function misuse(reason: string): never {
  throw new Misuse(reason);
}

export const outsideSubset = (what: string) => `${what} is outside the supported subset of Stan.`;

export const counted = (count: number) => count.toLocaleString('en');
