import { HighlightStyle, StreamLanguage, syntaxHighlighting } from '@codemirror/language';
import { tags } from '@lezer/highlight';
import { TYPES } from '../../targets/stan/language/syntax';

const KEYWORDS = new Set(
  `functions data transformed parameters model generated quantities for in while if else break
  continue return target reject print`.split(/\s+/),
);

const stan = StreamLanguage.define({
  startState: () => ({ inComment: false }),
  token(stream, state) {
    if (state.inComment || stream.match('/*')) {
      state.inComment = !stream.match(/.*?\*\//);
      if (state.inComment) stream.skipToEnd();
      return 'comment';
    }
    if (stream.match(/(\/\/|#).*/)) return 'comment';
    if (stream.match(/"[^"]*"/)) return 'string';
    if (stream.match(/(\d+\.?\d*|\.\d+)(e[-+]?\d+)?/i)) return 'number';
    if (!stream.match(/\w+/)) return stream.next() === '~' ? 'keyword' : null;
    const word = stream.current();
    if (KEYWORDS.has(word)) return 'keyword';
    return TYPES.has(word) || word === 'array' || word === 'void' ? 'typeName' : null;
  },
  languageData: { commentTokens: { line: '//' } },
});

const colours = HighlightStyle.define([
  { tag: tags.keyword, fontWeight: '700' },
  { tag: tags.typeName, color: 'var(--phase-negative)' },
  { tag: [tags.number, tags.string], color: 'var(--particles)' },
  { tag: tags.comment, color: 'var(--muted)', fontStyle: 'italic' },
]);

/** Colours Stan, and serves for its JSON too. */
export const stanLanguage = [stan, syntaxHighlighting(colours)];
