import Papa from 'papaparse';
import { InputError, quote } from '../../../scene/errors';
import { counted } from '../errors';
import { STAN_LIMITS } from '../limits';

/** Variables by name, as nested lists. Nothing has been checked against a program yet. */
export interface Data {
  variables: Map<string, unknown>;
  /** A table leaves sizes such as N to be counted, and may repeat a scalar down its column. */
  isTable: boolean;
}

/** The data are at fault, whatever the program. */
export class DataError extends InputError {
  override name = 'DataError';

  constructor(
    message: string,
    /** Counted from 1, where it is known. */
    readonly line?: number,
  ) {
    super(message);
  }
}

function checkCount(values: number): void {
  const limit = STAN_LIMITS.dataValues;
  if (values > limit)
    throw new DataError(
      `The data hold about ${counted(values)} values, and the limit is ${counted(limit)}.`,
    );
}

/** Reads Stan's JSON, or a table whose header names the variables. */
export function readData(given: string): Data {
  if (given.length > STAN_LIMITS.dataLength)
    throw new DataError(`The data can have at most ${counted(STAN_LIMITS.dataLength)} characters.`);
  const text = given.replace(/^\ufeff/, '');
  if (text.trim() === '') return { variables: new Map(), isTable: false };
  if (/^\s*[[{]/.test(text)) return { variables: readJson(text), isTable: false };
  if (/^\s*["`]?[\w.]+["`]?\s*<-/.test(text))
    throw new DataError(
      'The data are in R’s dump format. Save them as JSON, with cmdstanr::write_stan_json.',
    );
  return { variables: readTable(text), isTable: true };
}

function readJson(text: string): Map<string, unknown> {
  let commas = 0;
  for (let at = text.indexOf(','); at >= 0; at = text.indexOf(',', at + 1)) commas++;
  checkCount(commas + 1);
  // Stan's JSON may spell these without quotes.
  const quoted = text.replace(/"(?:[^"\\]|\\.)*"|(NaN|-?Inf(?:inity)?)/g, (all, word) =>
    word ? `"${word}"` : all,
  );
  let parsed: unknown;
  try {
    parsed = JSON.parse(quoted);
  } catch (error) {
    const { message } = error as Error;
    const at = /position (\d+)/.exec(message)?.[1];
    const line = at === undefined ? undefined : quoted.slice(0, Number(at)).split('\n').length;
    const reason = message
      .replace(/ in JSON at position.*| is not valid JSON$/s, '')
      .replace(/[\s\p{Cc}]+/gu, ' ');
    throw new DataError(
      `The data are not valid JSON${line ? ` on line ${line}` : ''}: ${reason}.`,
      line,
    );
  }
  if (Array.isArray(parsed))
    throw new DataError('The data must be one JSON object, such as {"N": 2, "y": [1.5, 3]}.');
  return new Map(Object.entries(parsed as object));
}

/** A spreadsheet's errors, such as #DIV/0!, begin as comments do. */
const COMMENT = /^(?:#(?!N\/A|[A-Z/0]+[!?])|sep=.$).*\n?/gm;

/** A table's cells, trimmed and with decimal points. In one column, a blank line is a missing value. */
function cellsOf(given: string): string[][] {
  const text = given.replace(/\r\n?/g, '\n').replace(COMMENT, '').trimStart();
  const first = text.split('\n', 1)[0];
  const delimiter = ['\t', ';', ','].find((mark) => first.includes(mark)) ?? ',';
  checkCount(text.split(/[\n\t;,]/, 2 * STAN_LIMITS.dataValues).length >> 1);
  const [header = [], ...lines] = Papa.parse<string[]>(text, { delimiter }).data;
  const rows = lines
    .map((row) => row.map((cell) => cell.trim().replace('−', '-')))
    .filter((row) => header.length === 1 || row.some((cell) => cell !== ''));
  if (delimiter !== ';') return [header, ...rows];
  const [comma, point] = [/^-?\d*,\d+$/, /^-?\d*\.\d+$/].map((form) =>
    rows.flat().find((cell) => form.test(cell)),
  );
  if (comma && point)
    throw new DataError(
      `The data have both ${quote(comma)} and ${quote(point)}. Use one decimal mark, and none for thousands.`,
    );
  return [header, ...rows.map((row) => row.map((cell) => cell.replace(',', '.')))];
}

/** A column may end early. Columns X.1, X.2 or X[1], X[2] make up a matrix X. */
function readTable(text: string): Map<string, unknown> {
  const [header, ...rows] = cellsOf(text);
  checkCount(header.length * (rows.length - 1));
  const long = rows.findIndex((row) => row.slice(header.length).some((cell) => cell !== ''));
  if (long >= 0)
    throw new DataError(`Row ${long + 1} of the data has more cells than the header.`, long + 2);

  const variables = new Map<string, unknown>();
  const matrices = new Map<string, Map<number, string[]>>();
  header
    .map((name) => name.trim())
    .forEach((name, k) => {
      if (name !== '' && variables.has(name))
        throw new DataError(`The data have two columns named ${quote(name)}.`, 1);
      const cells = rows.map((row) => row[k] ?? '');
      const column = cells.slice(0, cells.findLastIndex((cell) => cell !== '') + 1);
      variables.set(name, column);
      const [, whole, dotted, bracketed] = /^(\w+)(?:\.(\d+)|\[,?(\d+)\])$/.exec(name) ?? [];
      if (whole)
        matrices.set(
          whole,
          (matrices.get(whole) ?? new Map()).set(Number(dotted ?? bracketed), column),
        );
    });
  for (const [name, parts] of matrices) {
    const columns = Array.from({ length: parts.size }, (_, k) => parts.get(k + 1) ?? []);
    const height = Math.max(...columns.map(({ length }) => length));
    if (!variables.has(name))
      variables.set(
        name,
        Array.from({ length: height }, (_, i) => columns.map((column) => column[i] ?? '')),
      );
  }
  return variables;
}
