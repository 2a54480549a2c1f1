import type { Points, WeightedPoints } from '../numerics/points';
import { InputError } from '../scene/errors';

/** A column's name in the header, or its position from 1. */
export type ColumnChoice = string | number;

export interface ReadOptions {
  /** The target's dimension. */
  dimension: number;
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
