import { InputError } from '../../scene/errors';

/** A stretch of a formula or a program, in UTF-16 units, with `end` excluded. */
export interface Span {
  start: number;
  end: number;
}

const EXCERPT_REACH = 36;

/** A fault in typed text. The message is `reason`, and then the line with carets under the place. */
export class SourceError extends InputError implements Span {
  readonly start: number;
  readonly end: number;

  constructor(
    readonly reason: string,
    text: string,
    { start, end }: Span,
  ) {
    super([reason, ...pointAt(text, { start, end })].join('\n  '));
    this.start = start;
    this.end = end;
  }
}

function pointAt(text: string, { start, end }: Span): string[] {
  if (text.trim() === '') return [];
  const lineStart = text.slice(0, start).lastIndexOf('\n') + 1;
  const lineEnd = `${text}\n`.indexOf('\n', start);
  const from = Math.max(lineStart, start - EXCERPT_REACH);
  const to = Math.min(lineEnd, start + EXCERPT_REACH);
  const opening = from > lineStart ? '…' : '';
  // Control characters would move a terminal's cursor.
  const excerpt = text.slice(from, to).replace(/\p{C}/gu, ' ');
  return [
    opening + excerpt + (to < lineEnd ? '…' : ''),
    ' '.repeat(opening.length + start - from) + '^'.repeat(Math.max(1, Math.min(end, to) - start)),
  ];
}
