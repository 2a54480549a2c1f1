import type { Column, ColumnChoice, ReadOptions, SampleFile } from '../../io/sample-types';

/** What the user has said about how to read a file. */
export type Answers = Omit<ReadOptions, 'dimension' | 'names'>;

/** A number is the coordinate with that index. */
export type Use = number | 'weight' | 'log-weight' | 'ignore';

export interface Candidate {
  choice: ColumnChoice;
  name: string;
  examples: string[];
  use: Use;
}

/** Beyond this, choosing every coordinate by hand is too much to ask, so the first are offered. */
const MOST_CHOSEN_BY_HAND = 4;

export const undecided = (columns: Column[], dimension: number): Candidate[] =>
  columns.map(({ position, name, examples }, k) => ({
    choice: position,
    name,
    examples,
    use: dimension > MOST_CHOSEN_BY_HAND && k < dimension ? k : 'ignore',
  }));

/** The columns of a file that has been read, each with the use it was put to. */
export function asRead(file: SampleFile, isLogWeight: boolean): Candidate[] {
  const candidate = (name: string, use: Use): Candidate => {
    const position = /^column (\d+)$/.exec(name)?.[1];
    return { choice: position ? Number(position) : name, name, examples: [], use };
  };
  const { columns, weightColumn, ignoredColumns } = file;
  return [
    ...columns.map(candidate),
    ...(weightColumn ? [candidate(weightColumn, isLogWeight ? 'log-weight' : 'weight')] : []),
    ...ignoredColumns.map((name) => candidate(name, 'ignore')),
  ];
}

const slotOf = (use: Use) => (use === 'log-weight' ? 'weight' : use);

/** Gives one column a use, and takes that use from whichever column had it. */
export const withUse = (candidates: Candidate[], index: number, use: Use): Candidate[] =>
  candidates.map((candidate, k) => {
    if (k === index) return { ...candidate, use };
    return slotOf(candidate.use) === slotOf(use) ? { ...candidate, use: 'ignore' } : candidate;
  });

/** Null until every coordinate has a column. */
export function answersOf(candidates: Candidate[], dimension: number): Answers | null {
  const columnFor = (use: Use) => candidates.find((candidate) => candidate.use === use)?.choice;
  const columns = Array.from({ length: dimension }, (_, k) => columnFor(k));
  if (!columns.every((column) => column !== undefined)) return null;
  return {
    columns,
    weightColumn: columnFor('weight') ?? null,
    logWeightColumn: columnFor('log-weight'),
  };
}
