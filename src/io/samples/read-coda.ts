import { InputError, quote } from '../../scene/errors';
import type { ReadOptions, SampleFile } from '../sample-types';
import { readColumns } from './arrays';
import { cellValue, isNumeric } from './cells';
import { linesOf } from './lines';

/** Which of the chain file's rows hold a variable, from 1. */
export interface CodaEntry {
  name: string;
  first: number;
  last: number;
}

const INDEX_ROW = /^\s*(\S.*?)\s+(\d+)\s+(\d+)\s*$/;
const CHAIN_ROW = /^\s*(\d+)\s+(\S+)\s*$/;
const FEWEST_ITERATIONS = 3;

/** The entries of a CODA index, or undefined if the text is not one. */
export function codaIndex(text: string): CodaEntry[] | undefined {
  const entries: CodaEntry[] = [];
  for (const line of linesOf(text)) {
    if (line.isComment) continue;
    const [, name, first, last] = INDEX_ROW.exec(line.text.slice(0, 1000)) ?? [];
    if (!name || isNumeric(name) || !(Number(first) >= 1 && Number(last) >= Number(first))) return;
    entries.push({ name: name.replace(/^"(.*)"$/, '$1'), first: +first, last: +last });
  }
  return entries.length > 0 ? entries : undefined;
}

/** True for rows of an iteration and a value, where the iterations rise evenly and start again. */
export function looksLikeCoda(text: string): boolean {
  let [first, step, count] = [0, 0, 0];
  for (const line of linesOf(text)) {
    if (line.isComment) continue;
    const iteration = Number(CHAIN_ROW.exec(line.text)?.[1]);
    if (count === 0) first = iteration;
    if (count === 1) step = iteration - first;
    if (iteration !== first + count * step || (count > 0 && step <= 0))
      return count >= FEWEST_ITERATIONS && iteration === first;
    count++;
  }
  return false;
}

/** Reads a chain as JAGS and BUGS write it: iteration and value, with the variables end to end. */
export function readCoda(text: string, index: CodaEntry[], options: ReadOptions): SampleFile {
  const [iterations, values]: number[][] = [[], []];
  for (const line of linesOf(text)) {
    if (line.isComment) continue;
    const [, iteration, cell] = CHAIN_ROW.exec(line.text) ?? [];
    if (!cell || !isNumeric(cell)) {
      throw new InputError(
        `Line ${line.number} is not an iteration and a value, as in CODA: ${quote(line.text)}.`,
      );
    }
    iterations.push(Number(iteration));
    values.push(cellValue(cell));
  }
  const rows = index.reduce((most, { last }) => Math.max(most, last), 0);
  if (rows !== values.length) {
    throw new InputError(`The CODA index lists ${rows} rows, but the chain has ${values.length}.`);
  }
  const columns = index.map(({ name, first, last }) => {
    for (let row = first; row < last; row++) {
      if (iterations[row] > iterations[row - 1]) continue;
      throw new InputError(
        `The CODA index does not fit the chain: the iterations start again within ${quote(name)}.`,
      );
    }
    return { name, rowShape: [1, last - first + 1], at: (row: number) => values[first - 1 + row] };
  });
  const file = readColumns(columns, options, { chainAxis: 0 });
  const used = index.filter(({ name }) => file.columns.includes(name));
  const span = ({ first, last }: CodaEntry) =>
    `${iterations[first - 1]} to ${iterations[last - 1]}`;
  const apart = used.find((entry) => span(entry) !== span(used[0]));
  if (!apart) return file;
  throw new InputError(
    `${quote(used[0].name)} covers iterations ${span(used[0])}, but ${quote(apart.name)} covers ${span(apart)}.`,
  );
}
