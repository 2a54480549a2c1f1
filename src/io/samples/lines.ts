import Papa from 'papaparse';
import { InputError } from '../../scene/errors';
import { isNumeric } from './cells';

export interface Line {
  /** From 1, as an editor shows it. */
  number: number;
  /** Without its mark, if a comment. */
  text: string;
  isComment: boolean;
}

/** In order of preference. A space stands for any run of white space. */
const SEPARATORS = ['\t', ';', '|', ',', ' '];
const LONGEST_LINE = 1_000_000;
const MOST_LINES_IN_A_CELL = 20;

// A spreadsheet's #N/A or #DIV/0! is a bad cell, not a comment.
const COMMENT = /^\s*(#(?!N\/A|[A-Z/0]+[!?])#*|%+|\/\/)/;
/** Nothing but separators, or the fence around text copied from Markdown. */
const EMPTY = /^([\s,;|"]*|```\w*\s*)$/;
const OPEN_QUOTE = /(^|[,;|\t])"[^"]*$/;

const hasOddQuotes = (text: string) => text.split('"').length % 2 === 0;

/** The lines that hold anything. A quoted cell with line breaks in it stays on one line. */
export function* linesOf(text: string): Generator<Line> {
  const endOfLine = (from: number) => {
    const end = text.indexOf('\n', from);
    return end < 0 ? text.length : end;
  };
  let start = 0;
  for (let number = 1; start < text.length; number++) {
    let end = endOfLine(start);
    if (end - start > LONGEST_LINE) {
      throw new InputError(`Line ${number} is too long. Each line must hold one point.`);
    }
    const line = { number, text: text.slice(start, end), isComment: false };
    const mark = COMMENT.exec(line.text);
    if (mark) {
      line.text = line.text.slice(mark[0].length);
      line.isComment = true;
    } else if (line.text.includes('"') && OPEN_QUOTE.test(line.text) && hasOddQuotes(line.text)) {
      const closing = text.indexOf('"', end);
      const rest = closing < 0 ? '' : text.slice(end, endOfLine(closing));
      const breaks = rest.split('\n', MOST_LINES_IN_A_CELL + 2).length - 1;
      if (breaks <= MOST_LINES_IN_A_CELL && hasOddQuotes(rest)) {
        line.text += rest.replaceAll('\n', ' ');
        end += rest.length;
        number += breaks;
      }
    }
    if (!EMPTY.test(line.text)) yield line;
    start = end + 1;
  }
}

/** Splits a line into trimmed, unquoted cells, without the empty ones at its end. */
export function cellSplitter(separator: string): (line: string) => string[] {
  const parser = new Papa.Parser({ delimiter: separator, newline: '\n' });
  const split = (line: string): string[] => {
    if (separator === ' ') return line.match(/"[^"]*"|\S+/g) ?? [];
    const cells = line.split(separator);
    const isCutInQuotes = cells.some(
      (cell) => cell[0] === '"' && cell.indexOf('"', 1) !== cell.length - 1,
    );
    return isCutInQuotes ? parser.parse(line, 0, false).data[0] : cells;
  };
  return (line) => {
    const cells = split(line).map(bare);
    while (cells.at(-1) === '') cells.pop();
    return cells;
  };
}

function bare(cell: string): string {
  const text = cell.trim();
  const isQuoted =
    (text[0] === '"' || text[0] === "'") && text.length > 1 && text.endsWith(text[0]);
  return isQuoted ? text.slice(1, -1).trim() : text;
}

/** The separator that turns the largest share of a typical line into numbers. */
export function findSeparator(lines: Line[]): string {
  const declared = /^"?sep=([\t;|, ])/i.exec(lines[0]?.text ?? '');
  if (declared) return declared[1];
  const scores = SEPARATORS.map((separator) => {
    const split = cellSplitter(separator);
    return lines.map(({ text }) => {
      const cells = split(text).filter(Boolean);
      const numbers = cells.filter(isNumeric).length;
      // Between equal shares, more cells win: 1,5 is two numbers unless shown otherwise.
      return numbers / (cells.length || 1) + 1e-9 * numbers;
    });
  });
  const hasNumbers = lines.map((_, i) => scores.some((byLine) => byLine[i] > 0));
  const medians = scores.map((byLine) => {
    const sorted = byLine.filter((_, i) => hasNumbers[i]).sort((a, b) => a - b);
    return sorted[sorted.length >> 1] ?? 0;
  });
  return SEPARATORS[medians.indexOf(Math.max(...medians))];
}
