import { InputError, quote } from '../../scene/errors';
import { LIMITS } from '../../scene/limits';
import type { SampleFile } from '../sample-types';
import { labelOf, type Selection, type TableColumn } from './columns';

/** One row of a file, as the collector sees it. */
export interface RowReader {
  value(column: number): number;
  /** The cell as the file has it. */
  text(column: number): string;
  /** "Line 7". */
  place(): string;
}

export function checkRowCount(rows: number, dimension: number): void {
  if (rows <= mostRows(dimension)) return;
  const most = mostRows(dimension).toLocaleString('en');
  throw new InputError(`The samples are over the limit of ${most} rows in ${dimension}-D.`);
}

const mostRows = (dimension: number) => Math.floor(LIMITS.coordinates / dimension);

/** Gathers the selected cells of each row into points, and refuses any that cannot be one. */
export class PointCollector {
  /** Lower it to discard the latest rows. */
  count = 0;
  /** The chain of the next rows, where the layout of the file shows it. */
  chain: number | undefined;
  private readonly chainNumbers = new Map<string, number>();
  private readonly chains: number[] = [];
  private positions = new Float64Array(0);
  private logWeights = new Float64Array(0);

  constructor(
    private readonly columns: TableColumn[],
    private readonly selection: Selection,
  ) {}

  add(row: RowReader): void {
    const { coordinates, weight, chain } = this.selection;
    if (this.count === this.logWeights.length) this.grow();
    let at = this.count * coordinates.length;
    for (const column of coordinates) {
      const value = row.value(column);
      if (!Number.isFinite(value)) throw this.badCell(row, column, 'a finite number');
      this.positions[at++] = value;
    }
    if (weight) {
      const value = row.value(weight.index);
      const logWeight = weight.isLog ? value : Math.log(value);
      if (!(logWeight < Infinity)) {
        const wanted = weight.isLog ? 'a log weight' : 'a weight of zero or more';
        throw this.badCell(row, weight.index, wanted);
      }
      this.logWeights[this.count] = logWeight;
    }
    const label = chain === undefined ? this.chain : row.text(chain);
    if (label !== undefined) this.chains[this.count] = this.numberOf(String(label));
    this.count++;
  }

  private numberOf(label: string): number {
    if (!this.chainNumbers.has(label)) this.chainNumbers.set(label, this.chainNumbers.size);
    return this.chainNumbers.get(label)!;
  }

  finish(): SampleFile {
    const { columns, count } = this;
    const { coordinates, weight } = this.selection;
    const dimension = coordinates.length;
    if (count === 0) throw new InputError('The file holds no draws.');
    const points = { dimension, count, positions: this.positions.slice(0, count * dimension) };
    const logWeights = weight && this.logWeights.slice(0, count);
    if (logWeights?.every((value) => value === -Infinity)) {
      throw new InputError('Every weight in the file is zero.');
    }
    const isUsed = (k: number) => coordinates.includes(k) || k === weight?.index;
    return {
      points: logWeights ? { ...points, logWeights } : points,
      columns: coordinates.map((k) => labelOf(columns, k)),
      weightColumn: weight ? labelOf(columns, weight.index) : null,
      ignoredColumns: columns.flatMap((column, k) =>
        !isUsed(k) && (column.name || column.cells.some(Boolean)) ? [labelOf(columns, k)] : [],
      ),
      warmupRows: 0,
      summaryRows: 0,
      chains: this.chains.length > 0 ? Uint32Array.from(this.chains.slice(0, count)) : null,
    };
  }

  private grow(): void {
    const dimension = this.selection.coordinates.length;
    checkRowCount(this.count + 1, dimension);
    const rows = Math.min(mostRows(dimension), 2 * this.count + 1024);
    const { positions, logWeights } = this;
    this.positions = new Float64Array(rows * dimension);
    this.positions.set(positions);
    this.logWeights = new Float64Array(rows);
    this.logWeights.set(logWeights);
  }

  private badCell(row: RowReader, column: number, wanted: string): InputError {
    const { name } = this.columns[column];
    const text = row.text(column);
    const fault = text === '' ? 'the cell is empty' : `${quote(text)} is not ${wanted}`;
    return new InputError(`${row.place()}, column ${name ? quote(name) : column + 1}: ${fault}.`);
  }
}
