import { InputError, quote } from '../../scene/errors';
import type { ReadOptions, SampleFile } from '../sample-types';
import { createNumberReader, isNumeric } from './cells';
import { PointCollector, type RowReader } from './collector';
import { selectColumns } from './columns';
import { findLayout } from './layout';
import { cellSplitter, linesOf } from './lines';

const SUMMARY_LABEL = /^((grand |sub)?totals?|sum|summe|mean|average|median|sd|std|stdev):?$/i;
/** Stan writes this between saved warm-up iterations and the draws. */
const END_OF_WARMUP = /^\s*Adaptation terminated/;

/** Reads separated text. */
export function readTable(text: string, options: ReadOptions): SampleFile {
  const { separator, columns, firstLine, preamble } = findLayout(text, options);
  const selection = selectColumns(columns, options);
  const points = new PointCollector(columns, selection);
  const numbers = createNumberReader(separator === ';' ? ',' : '.', options.decimal);
  const split = cellSplitter(separator);
  const fewestCells = columns.findLastIndex((column) => column.isNumeric) + 1;
  const hasLabels = !selection.coordinates.includes(0) && selection.weight?.index !== 0;

  let cells: string[] = [];
  let lineNumber = 0;
  const row: RowReader = {
    value: (k) => numbers.read(cells[k] ?? '', lineNumber),
    text: (k) => cells[k] ?? '',
    place: () => `Line ${lineNumber}`,
  };
  const wrongWidth = () => {
    const count = `${cells.length} filled cell${cells.length === 1 ? '' : 's'}`;
    return new InputError(
      `${row.place()} has ${count}, but the table has ${columns.length} columns.`,
    );
  };

  let [chainStart, warmupRows] = [0, 0];
  let strayText: InputError | undefined;
  for (const line of linesOf(text)) {
    if (line.number < firstLine) continue;
    if (line.isComment) {
      if (!END_OF_WARMUP.test(line.text)) continue;
      warmupRows += points.count - chainStart;
      points.count = chainStart;
      continue;
    }
    if (preamble.has(line.text.trim())) {
      chainStart = points.count;
      continue;
    }
    cells = split(line.text);
    lineNumber = line.number;
    // A remark may follow the table, but not interrupt it.
    if (cells.length === 1 && fewestCells > 1 && isRemark(cells[0])) {
      strayText ??= new InputError(`${row.place()} is not a row of numbers: ${quote(line.text)}.`);
      continue;
    }
    if (strayText) throw strayText;
    if (cells.length < fewestCells || cells.length > columns.length) throw wrongWidth();
    if (hasLabels && isSummary(cells[0], columns[0].isNumeric)) {
      throw new InputError(
        `${row.place()} starts with ${quote(cells[0])}, so it seems not to be a sample. Remove it.`,
      );
    }
    points.add(row);
  }
  numbers.confirm();
  return points.finish(warmupRows);
}

const isRemark = (cell: string) => /\p{L}{2}/u.test(cell) && !isNumeric(cell);

function isSummary(label: string, isNumberExpected: boolean): boolean {
  return isNumberExpected ? !isNumeric(label) : SUMMARY_LABEL.test(label);
}
