/** The stage's colour tokens that text and equations may use. */
export const COLOURS = [
  'particles',
  'samples',
  'density',
  'truth',
  'positive',
  'negative',
] as const;

export type Piece =
  | { kind: 'plain' | 'tex' | 'bold'; text: string }
  | { kind: 'coloured'; text: string; colour: string };

const MARKED = new RegExp(
  String.raw`\$([^$]+)\$([.,:]?)|\*\*(.+?)\*\*|\[(${COLOURS.join('|')}): ([^\]]+)\]`,
  'g',
);

export function piecesOf(marked: string): Piece[] {
  const pieces: Piece[] = [];
  let done = 0;
  for (const match of marked.matchAll(MARKED)) {
    const [whole, tex, stop, bold, colour, words] = match;
    pieces.push({ kind: 'plain', text: marked.slice(done, match.index) });
    if (colour) pieces.push({ kind: 'coloured', text: words, colour });
    else if (bold) pieces.push({ kind: 'bold', text: bold });
    // Punctuation joins its formula, since a line could otherwise break between them.
    else pieces.push({ kind: 'tex', text: `${tex}\\text{${stop}}` });
    done = match.index + whole.length;
  }
  return [...pieces, { kind: 'plain', text: marked.slice(done) }];
}

/** A sentence whose values are set in bold. */
export const measured = (words: TemplateStringsArray, ...values: (string | number)[]) =>
  String.raw(words, ...values.map((value) => `**${value}**`));

/** Keeps the backslashes of TeX. */
export const tex = String.raw;

/** For KaTeX. Classes rather than colours, so that a change of theme needs no typesetting. */
export const TEX_OPTIONS = {
  macros: Object.fromEntries(COLOURS.map((name) => [`\\${name}`, `\\htmlClass{as-${name}}{#1}`])),
  trust: ({ command }: { command: string }) => command === '\\htmlClass',
};
