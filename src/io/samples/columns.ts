import { InputError, quote, unknownName } from '../../scene/errors';
import { AmbiguousSamplesError, type ColumnChoice, type ReadOptions } from '../sample-types';
import { countsUp, risesEvenly } from './cells';
import { namesChain, ranksOfNames, roleOfName, type Role } from './column-roles';
import { isGenericName, matchNames } from './match-names';

/** What the top of a file shows of one column. */
export interface TableColumn {
  /** Absent when the file has no header. */
  name?: string;
  /** The name is a word from a comment, which may not be a header at all. */
  isNameUnsure?: boolean;
  /** Set where the format itself says what the column is. */
  role?: Role;
  cells: string[];
  values: number[];
  isNumeric: boolean;
}

/** Indices into the table's columns. */
export interface Selection {
  coordinates: number[];
  weight?: { index: number; isLog: boolean };
  /** The column that says which chain a row is from. */
  chain?: number;
}

/** Fewer rows than this may count up by chance. */
const ROWS_TO_PROVE_A_COUNTER = 8;
const MOST_NAMES_SHOWN = 12;

export const labelOf = (columns: TableColumn[], k: number) => columns[k].name || `column ${k + 1}`;

/** Picks the coordinates and the weight, or throws if the file leaves any doubt. */
export function selectColumns(columns: TableColumn[], options: ReadOptions): Selection {
  const selection = selectValues(columns, options);
  const chain = columns.findIndex(
    ({ name = '', role }, k) => !role && namesChain(name) && !selection.coordinates.includes(k),
  );
  return chain < 0 ? selection : { ...selection, chain };
}

function selectValues(columns: TableColumn[], options: ReadOptions): Selection {
  const { dimension, names = [] } = options;
  const numeric = columns.flatMap((column, k) => (column.isNumeric ? [k] : []));
  const roles = columns.map((column) => roleOf(column, numeric.length > dimension));
  const matches = matchNames(
    columns.map(({ name = '' }) => name),
    names,
  );
  const chosen =
    options.columns?.map((choice) => indexOf(columns, choice)) ??
    (names.length > 0 && !matches.includes(-1) ? matches : undefined);
  const list = (indices: number[]) =>
    indices
      .slice(0, MOST_NAMES_SHOWN)
      .map((k) => (columns[k].name ? quote(columns[k].name) : k + 1))
      .join(', ') + (indices.length > MOST_NAMES_SHOWN ? ', …' : '');
  const ask = (message: string) => {
    const candidates = numeric.map((k) => ({
      position: k + 1,
      name: labelOf(columns, k),
      examples: columns[k].cells.slice(0, 3),
    }));
    return new AmbiguousSamplesError(message, 'columns', candidates);
  };

  let weight = chosenWeight(columns, options);
  if (!weight && options.weightColumn !== null) {
    const named = [...columns.keys()].filter(
      (k) => roles[k]?.endsWith('weight') && !chosen?.includes(k),
    );
    if (named.length > 1) throw ask(`More than one column may be the weight: ${list(named)}.`);
    if (named.length === 1) weight = { index: named[0], isLog: roles[named[0]] === 'log-weight' };
  }
  if (chosen) {
    if (chosen.length !== dimension) {
      throw new InputError(
        `Choose ${columnCount(dimension)} for this target, not ${chosen.length}.`,
      );
    }
    const twice = [...chosen, weight?.index].find((k, at, all) => all.indexOf(k) !== at);
    if (twice !== undefined) throw new InputError(`Column ${list([twice])} is chosen twice.`);
    return { coordinates: chosen, weight };
  }

  const open = numeric.filter(
    (k) => k !== weight?.index && (roles[k] === undefined || roles[k] === 'coordinate'),
  );
  const isCounter = ({ values }: TableColumn) =>
    values.length >= ROWS_TO_PROVE_A_COUNTER
      ? risesEvenly(values)
      : open.length > dimension && values.length > 1 && countsUp(values);
  const found = open.filter((k) => !isCounter(columns[k]));
  // Where both sides have real names and they differ, the order would be a guess.
  if (!names.every(isGenericName) && !found.every((k) => isGenericName(columns[k].name ?? ''))) {
    const missing = quote(names[matches.indexOf(-1)]);
    throw ask(
      `The target has ${missing}, but no one column is named so. There are: ${list(found)}.`,
    );
  }
  if (found.length === dimension) return { coordinates: inNamedOrder(columns, found), weight };

  const opening = `The target needs ${columnCount(dimension)} of coordinates`;
  if (numeric.length < dimension) {
    throw new InputError(`${opening}, but the file has ${columnCount(numeric.length)} of numbers.`);
  }
  if (found.length < dimension) {
    const rest = numeric.filter((k) => !found.includes(k));
    throw ask(
      `${opening}, but the file has ${found.length} besides what looks like an index, a weight or bookkeeping: ${list(rest)}.`,
    );
  }
  const isSideways = columns[found[0]].values.length === dimension && found.length > dimension + 1;
  const { name, values } = columns[found[0]];
  const mayBeWeighted = !name && found.length >= dimension + 2 && values.every((w) => w >= 0);
  const hint = isSideways
    ? ' If each column is a point, save the array transposed.'
    : mayBeWeighted
      ? ' GetDist and MultiNest put a weight and a likelihood first; their .paramnames file settles it.'
      : '';
  throw ask(`${opening}, but the file has ${found.length} that could be: ${list(found)}.${hint}`);
}

const columnCount = (count: number) => `${count} column${count === 1 ? '' : 's'}`;

function roleOf(column: TableColumn, hasSpareColumns: boolean): Role | undefined {
  if (column.role || column.name === undefined) return column.role;
  // An index has no name, and need not count up once rows were thinned or shuffled.
  if (column.name === '') return column.values.every(Number.isInteger) ? 'bookkeeping' : undefined;
  const role = roleOfName(column.name);
  return role === 'bookkeeping' && column.isNameUnsure && !hasSpareColumns ? undefined : role;
}

function chosenWeight(columns: TableColumn[], options: ReadOptions): Selection['weight'] {
  const { weightColumn, logWeightColumn } = options;
  const choice = logWeightColumn ?? weightColumn ?? undefined;
  if (choice === undefined) return undefined;
  if (logWeightColumn !== undefined && (weightColumn ?? undefined) !== undefined) {
    throw new InputError('Choose a column of weights or one of log weights, not both.');
  }
  const index = indexOf(columns, choice);
  const isNamedLog = roleOfName(columns[index].name ?? '') === 'log-weight';
  return { index, isLog: logWeightColumn !== undefined || isNamedLog };
}

/** Text is a name first, and a position only if no column has that name. */
function indexOf(columns: TableColumn[], choice: ColumnChoice): number {
  const names = columns.map(({ name }) => name ?? '');
  if (typeof choice === 'string') {
    const index = choice === '' ? -1 : names.indexOf(choice);
    if (index !== -1 && index !== names.lastIndexOf(choice)) {
      throw new InputError(`Several columns are named ${quote(choice)}. Give a position instead.`);
    }
    if (index !== -1) return index;
    if (!/^\d+$/.test(choice)) {
      const known = names.some(Boolean) ? names.filter(Boolean) : names.map((_, k) => `${k + 1}`);
      throw new InputError(unknownName('column', choice, known));
    }
  }
  if (columns[Number(choice) - 1]) return Number(choice) - 1;
  throw new InputError(`There is no column ${choice}: they run from 1 to ${columns.length}.`);
}

function inNamedOrder(columns: TableColumn[], indices: number[]): number[] {
  const ranks = ranksOfNames(indices.map((k) => columns[k].name ?? ''));
  if (!ranks) return indices;
  return indices.toSorted((a, b) => ranks[indices.indexOf(a)] - ranks[indices.indexOf(b)]);
}
