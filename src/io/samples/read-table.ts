import { InputError, quote } from '../../scene/errors';
import type { ReadOptions, SampleFile } from '../sample-types';
import { createNumberReader, isNumeric } from './cells';
import { PointCollector, type RowReader } from './collector';
import { selectColumns } from './columns';
import { withParameterNames } from './getdist';
import { findLayout } from './layout';
import { cellSplitter, linesOf } from './lines';

const SUMMARY_LABEL = /^((grand |sub)?totals?|sum|summe|mean|average|median|sd|std|stdev):?$/i;
/** Stan writes this between saved warm-up iterations and the draws. */
const END_OF_WARMUP = /^\s*Adaptation terminated/;
/** In the comments above Stan's variational output, whose first row is the mean and not a draw. */
const VARIATIONAL =
  /^\s*(method\s*=\s*variational|algorithm\s*=\s*(meanfield|fullrank)|Stepsize adaptation complete)/;

/** Reads separated text. `parameters` are those of a .paramnames file that goes with it. */
export function readTable(text: string, options: ReadOptions, parameters?: string[]): SampleFile {
  const { separator, firstLine, preamble, ...layout } = findLayout(text, options);
  const columns = parameters ? withParameterNames(layout.columns, parameters) : layout.columns;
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

  const place = (name: string) => columns.findIndex((column) => column.name === name);
  // Stan writes zeros for these in the row of the mean.
  const densities = ['lp__', 'log_p__', 'log_g__'].map(place);
  let isVariational = !densities.includes(-1);
  const isMean = () => isVariational && densities.every((k) => k < 0 || Number(cells[k]) === 0);
  const isChain = place('accept_stat__') >= 0;
  const chainStarts = [0];

  let [chainStart, warmupRows, summaryRows] = [0, 0, 0];
  let isFirstRow = true;
  let strayText: InputError | undefined;
  for (const line of linesOf(text)) {
    if (line.isComment && VARIATIONAL.test(line.text)) isVariational = densities[0] >= 0;
    if (line.number < firstLine) continue;
    if (line.isComment) {
      if (!END_OF_WARMUP.test(line.text)) continue;
      warmupRows += points.count - chainStart;
      points.count = chainStart;
      continue;
    }
    if (preamble.has(line.text.trim())) {
      if (points.count > chainStart) chainStarts.push(points.count);
      chainStart = points.count;
      isFirstRow = true;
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
    if (isFirstRow && isMean()) summaryRows++;
    else points.add(row);
    isFirstRow = false;
  }
  numbers.confirm();
  const file = { ...points.finish(), warmupRows, summaryRows };
  if (!file.chains && (isChain || chainStarts.length > 1)) {
    // Files that were joined end to end are a chain each.
    const chains = new Uint32Array(points.count);
    chainStarts.forEach((start, chain) => chains.fill(chain, start, chainStarts[chain + 1]));
    file.chains = chains;
  }
  return file;
}

const isRemark = (cell: string) => /\p{L}{2}/u.test(cell) && !isNumeric(cell);

function isSummary(label: string, isNumberExpected: boolean): boolean {
  return isNumberExpected ? !isNumeric(label) : SUMMARY_LABEL.test(label);
}
