import type { Points, WeightedPoints } from '../numerics/points';
import { InputError } from '../scene/errors';

/** A column's name in the header, or its position from 1. */
export type ColumnChoice = string | number;

export interface ReadOptions {
  /** The target's dimension. */
  dimension: number;
  /** The target's names for its coordinates. Columns with these names are taken, in this order. */
  names?: readonly string[];
  /** The coordinates, in order. By default: every column that is not bookkeeping or a weight. */
  columns?: ColumnChoice[];
  /** A column of weights. `null` ignores one that the header names. */
  weightColumn?: ColumnChoice | null;
  /** A column of log weights. */
  logWeightColumn?: ColumnChoice;
  /** The decimal mark, for a file that does not show which it uses. */
  decimal?: '.' | ',';
}

export interface Column {
  /** From 1. */
  position: number;
  /** The header's name for it, or "column 3". */
  name: string;
  /** Its first few cells. */
  examples: string[];
}

export interface SampleFile {
  /** Weighted only if the file has weights. */
  points: Points | WeightedPoints;
  /** The names of the columns that were read as coordinates. */
  columns: string[];
  weightColumn: string | null;
  ignoredColumns: string[];
  /** How many rows were left out because Stan marked them as warm-up. */
  warmupRows: number;
  /** How many were left out as the mean that Stan puts above its variational draws. */
  summaryRows: number;
  /** Which chain each row is from, counted from 0. Null if nothing says that the rows are chains. */
  chains: Uint32Array | null;
}

export interface SampleSource {
  /** Pairs a chain with its side file, and is shown in messages. */
  name: string;
  /** A function is called when the file's turn comes, so that they are not all in memory at once. */
  content: Uint8Array | string | (() => Promise<Uint8Array>);
}

/** The file can be read in more than one way. Read it again with the option named by `needs`. */
export class AmbiguousSamplesError extends InputError {
  override name = 'AmbiguousSamplesError';
  constructor(
    message: string,
    readonly needs: 'columns' | 'decimal',
    /** The columns to choose from. */
    readonly candidates: Column[] = [],
  ) {
    super(message);
  }
}
