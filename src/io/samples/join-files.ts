import { emptyPoints, type Points } from '../../numerics/points';
import { logSumExp, sum } from '../../numerics/sums';
import { InputError, quote } from '../../scene/errors';
import type { ReadOptions, SampleFile } from '../sample-types';
import { isGenericName } from './match-names';

type NamedFile = SampleFile & { name: string };

const isUnnamed = (column: string) => isGenericName(column) || /^column \d+$/.test(column);
const isSame = (a: Points, b: Points) =>
  a.count === b.count && a.positions.every((value, at) => value === b.positions[at]);

/** For each of the first file's coordinates, which of this file's it is. */
function orderOf(file: NamedFile, first: NamedFile, options: ReadOptions): number[] {
  const asRead = [...file.columns.keys()];
  if (options.columns || options.names || file.columns.join() === first.columns.join())
    return asRead;
  const order = first.columns.map((column) => file.columns.indexOf(column));
  if (!order.includes(-1) && new Set(order).size === order.length) return order;
  if ([file, first].some(({ columns }) => columns.every(isUnnamed))) return asRead;
  const missing = first.columns[Math.max(0, order.indexOf(-1))];
  throw new InputError(
    `${first.name} has the column ${quote(missing)}, but ${file.name} does not. Are they from one model?`,
  );
}

/** Weights that sum to 1 are on a scale of their own file. They then count for its rows. */
function comparableLogWeights({ points }: SampleFile): Float64Array {
  if (!('logWeights' in points)) return new Float64Array(points.count);
  const isNormalised = Math.abs(logSumExp(points.logWeights)) < 1e-3;
  return points.logWeights.map((value) => value + (isNormalised ? Math.log(points.count) : 0));
}

/** Puts the files end to end. Each is a chain, or several if it says so. */
export function joinFiles(files: NamedFile[], options: ReadOptions): SampleFile {
  const [first] = files;
  const { columns, weightColumn } = first;
  const reading = {
    columns,
    weightColumn,
    ignoredColumns: [...new Set(files.flatMap((file) => file.ignoredColumns))],
    warmupRows: sum(files.map((file) => file.warmupRows)),
    summaryRows: sum(files.map((file) => file.summaryRows)),
  };
  if (files.length === 1) return { ...reading, points: first.points, chains: first.chains };

  const { dimension } = options;
  const points = emptyPoints(sum(files.map((file) => file.points.count)), dimension);
  const logWeights = new Float64Array(points.count);
  const chains = new Uint32Array(points.count);
  let [row, chainCount] = [0, 0];
  files.forEach((file, at) => {
    if ((file.weightColumn === null) !== (weightColumn === null)) {
      const [weighted, plain] = weightColumn === null ? [file, first] : [first, file];
      throw new InputError(`${weighted.name} has weights, but ${plain.name} has none.`);
    }
    const twin = files.slice(0, at).find((other) => isSame(other.points, file.points));
    if (twin) {
      throw new InputError(`${twin.name} and ${file.name} hold the same draws. Give only one.`);
    }
    const order = orderOf(file, first, options);
    logWeights.set(comparableLogWeights(file), row);
    const firstChain = chainCount;
    for (let i = 0; i < file.points.count; i++, row++) {
      for (let k = 0; k < dimension; k++)
        points.positions[row * dimension + k] = file.points.positions[i * dimension + order[k]];
      chains[row] = firstChain + (file.chains?.[i] ?? 0);
      chainCount = Math.max(chainCount, chains[row] + 1);
    }
  });
  return { ...reading, points: weightColumn === null ? points : { ...points, logWeights }, chains };
}
