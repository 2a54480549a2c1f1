import { InputError, quote } from '../../scene/errors';
import { AmbiguousSamplesError, type ReadOptions } from '../sample-types';
import { cellValue, countsUp, isInteger, isNumeric } from './cells';
import { roleOfName } from './column-roles';
import type { TableColumn } from './columns';
import { cellSplitter, findSeparator, linesOf, type Line } from './lines';

export interface Layout {
  separator: string;
  columns: TableColumn[];
  /** The number of the first line of data. */
  firstLine: number;
  /** The lines above the data. They come again where files were joined end to end. */
  preamble: Set<string>;
}

interface Row extends Line {
  cells: string[];
}

const HEAD_LINES = 200;
const HEAD_CHARACTERS = 2_000_000;

/** Works out the separator, the header and the columns from the top of the file. */
export function findLayout(text: string, options: ReadOptions): Layout {
  const head = headOf(text);
  const content = head.filter(({ isComment }) => !isComment);
  const separator = separatorFor(content, options);
  const split = cellSplitter(separator);
  const toRow = (line: Line): Row => ({ ...line, cells: split(line.text) });
  const rows = content.map(toRow);
  const body = typicalRows(rows);
  const cellsOf = (k: number) => body.map(({ cells }) => cells[k] ?? '');
  const width = Math.min(...body.map(({ cells }) => cells.length));

  // pandas names columns 0, 1, …, which only stands out above columns of fractions.
  const isFractional = (k: number) =>
    cellsOf(k).filter(isInteger).length <= Math.max(1, body.length / 2) && body.length > 1;
  const isGarbled = (cells: string[]) =>
    cells.length === width && cells.every((cell) => /^\P{L}*\d[.,]\d\P{L}*$/u.test(cell));
  const holdsNames = ({ cells }: Row) => {
    if (isGarbled(cells)) return false;
    const numbers = cells.filter(isNumeric);
    const isNumbering = numbers.every(isInteger) && countsUp(numbers.map(Number));
    return (
      numbers.length === 0 ||
      (isNumbering && cells.every((cell, k) => !isNumeric(cell) || isFractional(k)))
    );
  };
  const isTitle = ({ cells }: Row) =>
    !isGarbled(cells) &&
    !isNumeric(cells.find(Boolean) ?? '') &&
    (cells.length !== width || !cells.some(isNumeric));

  const above = rows.slice(0, rows.indexOf(body[0]));
  if (!above.some(({ cells }) => cells.length >= width) && holdsNames(body[0])) {
    above.push(...body.splice(0, 1));
  }
  // A line that is neither a title nor a header is data, so a bad first row is reported.
  let start = above.findLastIndex(holdsNames) + 1;
  while (start < above.length && isTitle(above[start])) start++;
  const firstLine = rows[start].number;

  const hasRowNames = cellsOf(0).every((cell) => isInteger(cell) || !isNumeric(cell));
  const namesIn = ({ cells, text }: Row): string[] | undefined => {
    const isTitleCell = cells.length === 1 && options.dimension > 1;
    const endsUnnamed = separator !== ' ' && text.split(separator).length === width;
    if (cells.length < width && endsUnnamed && !isTitleCell) return [...cells, ''];
    // R leaves the row names out of the header.
    if (cells.length === width - 1 && hasRowNames && !isTitleCell) return ['', ...cells];
    if (cells.length === width) return cells;
    return cells.length > width && separator !== ' ' && !isTitleCell ? cells : undefined;
  };
  const headers = above.slice(0, start).filter(holdsNames);
  let names = pandasNames(headers, width) ?? bestNames(headers.map(namesIn));
  const last = headers.at(-1);
  if (!names && last && last.cells.filter(Boolean).length > 1 && separator !== ' ') {
    throw new InputError(
      `Line ${firstLine} has ${width} cells, but the header on line ${last.number} has ${last.cells.length}.`,
    );
  }
  // numpy.savetxt writes its header as a comment, but a comment may be any remark.
  const comment = head.findLast(({ isComment, number }) => isComment && number < firstLine);
  const isRemark = !names;
  if (!names && comment) {
    names = [toRow(comment).cells, cellSplitter(' ')(comment.text)].find(
      (cells) => cells.length === width && !cells.some(isNumeric),
    );
  }

  const data = rows.slice(start);
  const columns = Array.from({ length: Math.max(width, names?.length ?? 0) }, (_, k) => ({
    name: names?.[k],
    isNameUnsure: isRemark,
    cells: cellsOf(k),
    values: cellsOf(k).map(cellValue),
    // A column with many bad cells is still one of numbers, so that they are reported.
    isNumeric: data.filter(({ cells }) => isNumeric(cells[k] ?? '')).length > data.length / 4,
  }));
  const preamble = new Set(above.slice(0, start).map((row) => row.text.trim()));
  return { separator, columns, firstLine, preamble };
}

function headOf(text: string): Line[] {
  const head: Line[] = [];
  let [count, size] = [0, 0];
  for (const line of linesOf(text)) {
    head.push(line);
    if (line.isComment) continue;
    size += line.text.length;
    if (++count === HEAD_LINES || size > HEAD_CHARACTERS) break;
  }
  if (count === 0) throw new InputError('The file holds no rows.');
  return head;
}

/** 1,5 may be one number and not two. So may 2,1801, even where two are wanted. */
function separatorFor(lines: Line[], { dimension, decimal, columns }: ReadOptions): string {
  const separator = findSeparator(lines);
  const isSuspect = dimension === 1 || lines.some(({ text }) => /,(0\d|\d{3})/.test(text));
  if (separator !== ',' || !isSuspect || decimal === '.') return separator;
  const start = lines.findIndex(({ text }) => isNumeric(text.trim()));
  const isOneColumn = start >= 0 && lines.slice(start).every(({ text }) => isNumeric(text.trim()));
  if (!isOneColumn) return separator;
  if (start > 0) return lines[start - 1].text.includes(',') ? ',' : ';';
  if (decimal === ',') return ';';
  if (columns) return ',';
  const { number, text } = lines.find((line) => line.text.includes(',')) ?? lines[0];
  throw new AmbiguousSamplesError(
    `Line ${number}: ${quote(text)} could be one number or two.`,
    'decimal',
  );
}

/** The rows with the commonest pattern of numeric cells. Between equals, the fuller one. */
function typicalRows(rows: Row[]): Row[] {
  const groups = new Map<string, Row[]>();
  for (const row of rows) {
    const pattern = row.cells.flatMap((cell, k) => (isNumeric(cell) ? [k] : [])).join();
    if (pattern) groups.set(pattern, [...(groups.get(pattern) ?? []), row]);
  }
  const [commonest] = [...groups].sort(
    ([p, a], [q, b]) => b.length - a.length || q.length - p.length,
  );
  if (commonest) return commonest[1];
  const { number, text } = rows[Math.min(1, rows.length - 1)];
  throw new InputError(
    rows.length === 1
      ? `Line ${number} is a header, ${quote(text)}, with no rows of numbers below it.`
      : `The file holds no rows of numbers. Line ${number} is ${quote(text)}.`,
  );
}

/** pandas writes a line for each level of the columns, then one with the names of the index. */
function pandasNames(headers: Row[], width: number): string[] | undefined {
  if (headers.length < 3) return undefined;
  const index = headers[headers.length - 1].cells;
  const levels = headers.slice(0, -1).map(({ cells }) => cells);
  const isLevel = (cells: string[]) =>
    cells.length > index.length &&
    cells.length <= width &&
    !cells.slice(1, index.length).some(Boolean);
  if (!levels.every(isLevel)) return undefined;
  const names = bestNames(levels.map((cells) => cells.slice(index.length)).reverse());
  return names?.length === width - index.length ? [...index, ...names] : undefined;
}

/** Of several header lines, such as groups, names and units, the one that says the most. */
function bestNames(headers: (string[] | undefined)[]): string[] | undefined {
  const isTex = (name: string) => name.startsWith('$');
  const worth = (names: string[]) =>
    new Set(names.filter((name) => name && !isTex(name))).size +
    names.filter((name) => name && roleOfName(name)).length;
  return headers
    .filter((names) => names !== undefined)
    .sort((a, b) => worth(a) - worth(b))
    .at(-1);
}
