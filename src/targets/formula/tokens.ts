import { quote } from '../../scene/errors';
import { LIMITS } from '../../scene/limits';
import { FormulaError, type Span } from './errors';
import { GREEK } from './syntax';

export interface Token extends Span {
  kind: 'number' | 'name' | 'symbol' | 'end';
  /** The usual spelling, whichever was typed. */
  text: string;
  /** A name written with a library's prefix, such as np.log, cannot be a parameter. */
  prefixed?: boolean;
}

const spellings = (table: Record<string, string>) =>
  new Map(
    Object.entries(table).flatMap(([usual, others]) =>
      others.split(' ').map((other) => [other, usual] as const),
    ),
  );

const SYMBOLS = spellings({
  '-': '− – — ‐ ‑',
  '*': '× · ⋅ ∙ • ∗ .*',
  '/': '÷ ⁄ ∕ ./',
  '^': '** ˆ .^',
  '<=': '≤ ⩽',
  '>=': '≥ ⩾',
  '!=': '≠',
  '..': '... …',
  ',': ';',
  and: 'and && & ∧',
  or: 'or ∨',
  for: 'for',
  else: 'else',
  not: 'not',
  in: 'in ∈',
  to: 'to',
});

const NAMES = spellings({
  x: 'X',
  y: 'Y',
  pi: 'π PI Pi',
  inf: '∞ infty Inf Infinity infinity',
  sum: '∑ Σ Sum SUM',
  prod: '∏ Π Prod product',
});

const TEX_SYMBOLS = spellings({
  '*': 'cdot times',
  '<=': 'le leq',
  '>=': 'ge geq',
  '\\frac': 'frac dfrac tfrac',
});

const FRACTIONS = new Map(Object.entries({ '½': '0.5', '¼': '0.25', '¾': '0.75' }));

/** Spaces, comments, and TeX that only sets spaces and sizes. */
const BLANK =
  /(?:[\s\u200b]|#.*|\\(?:[,;! ]|(?:left|right|[bB]igg?[lr]?|displaystyle|q?quad)(?![A-Za-z])))+/y;
/** A TeX command is read as the name after its backslash. */
const TEX = /\\(?:(?:operatorname|mathrm)\{[A-Za-z]+\}|[A-Za-z]+)/y;
const SUBSCRIPT = /_(?:[A-Za-z\d]|\{[A-Za-z\d]+\})/y;
/** What a line of a program has before its expression. */
const OPENING = /\s*(?:target\s*\+=|return\s)/y;
const NUMBER = /(?:\d+(?:\.(?!\.)\d*)?|\.\d+)(?:[eE][-+−]?\d+)?|[½¼¾]/y;
const SUPERSCRIPT = /[⁺⁻]?[⁰¹²³⁴-⁹]+/y;
const PREFIX = /(?:(?:np|numpy|jnp|torch|tf|Math|math|scipy|special)\.|std::)+(?=[A-Za-z])/y;
/** The first coordinate of a run such as xy or x1x2, which is a product. */
const JOINED = /[xy](?=[xy]+(?!\w))|x\d+(?=(?:x\d+)+(?!\w))/y;
const NAME =
  /[π∞∑Σ∏Π]|x(?=_[A-Za-z](?![A-Za-z]))|(?:[\p{Script=Greek}µ]|[A-Za-z][A-Za-z\d]*)(?:_[A-Za-z\d]+|[\d₀-₉])*/uy;
const SYMBOL = /\*\*|\.\.\.?|\.[*/^]|[<>=!]=|&&|[-+*/^()[\]{}<>=,|?:_√]/y;

export function tokenise(text: string): Token[] {
  if (text.length > LIMITS.formulaLength) {
    const reason = `A formula can have at most ${LIMITS.formulaLength.toLocaleString('en')} characters.`;
    throw new FormulaError(reason, text, { start: LIMITS.formulaLength, end: text.length });
  }
  const tokens: Token[] = [];
  let [start, end] = [0, 0];
  let found = '';
  const take = (pattern: RegExp) => {
    pattern.lastIndex = end;
    found = pattern.exec(text)?.[0] ?? '';
    end += found.length;
    return found !== '';
  };
  const push = (kind: Token['kind'], usual: string, prefixed?: boolean) =>
    tokens.push({ kind, text: usual, start, end, prefixed });

  function pushWord(word: string, prefixed?: boolean) {
    if (SYMBOLS.has(word)) push('symbol', SYMBOLS.get(word)!);
    else push('name', NAMES.get(word) ?? word.normalize('NFKC'), prefixed);
  }

  /** Of TeX's commands, only a Greek letter can be a parameter. */
  function pushCommand(word: string) {
    const symbol = TEX_SYMBOLS.get(word);
    if (symbol) return void push('symbol', symbol);
    const isGreek = GREEK.has(word);
    pushWord(isGreek && take(SUBSCRIPT) ? word + found.replace(/[{}]/g, '') : word, !isGreek);
  }

  take(OPENING);
  for (start = end; end < text.length; start = end) {
    if (take(BLANK)) continue;
    if (take(NUMBER)) push('number', FRACTIONS.get(found) ?? found.replace('−', '-'));
    else if (take(SUPERSCRIPT)) {
      push('symbol', '^');
      if (found.startsWith('⁻')) push('symbol', '-');
      push('number', found.normalize('NFKC').replace(/\D/, ''));
    } else if (take(PREFIX) && take(NAME)) pushWord(found === 'E' ? 'e' : found, true);
    else if (take(TEX)) pushCommand(/([A-Za-z]+)\}?$/.exec(found)![1]);
    else if (take(JOINED) || take(NAME)) pushWord(found);
    else if (take(SYMBOL)) push('symbol', SYMBOLS.get(found) ?? found);
    else if (take(/./suy) && SYMBOLS.has(found)) pushWord(found);
    else {
      const hint = found === '\\' ? ' Write plain text, such as sqrt(x)/2, rather than TeX.' : '';
      throw new FormulaError(`${quote(found)} has no meaning in a formula.${hint}`, text, {
        start,
        end,
      });
    }
  }
  if (text[tokens.at(-1)?.start ?? 0] === ';') tokens.pop();
  start = end = tokens.at(-1)?.end ?? 0;
  push('end', '');
  return tokens;
}
