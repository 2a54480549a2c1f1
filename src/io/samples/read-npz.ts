import { InputError, quote } from '../../scene/errors';
import { about } from '../about';
import type { ReadOptions, SampleFile } from '../sample-types';
import { columnsOfVariables, product, readColumns, type NumberArray } from './arrays';
import { roleOfName } from './column-roles';
import { unzip } from './inflate';
import { NotNumbersError } from './npy-header';
import { npyArrays, readNpy } from './read-npy';

/** Reads NumPy's archive: one array of points, or an array for each variable. */
export function readNpz(bytes: Uint8Array, options: ReadOptions): SampleFile {
  const members = Object.entries(unzip(bytes, '.npy'));
  if (members.length === 0) {
    throw new InputError(
      'The file is a zip archive with no NumPy arrays, such as a workbook. Save the samples as CSV.',
    );
  }
  const skipped: string[] = [];
  const arrays = members.flatMap(([path, member]): NumberArray[] => {
    const name = path.slice(0, -'.npy'.length);
    try {
      const { arrays } = about(`Array ${quote(name)}`, () => npyArrays(member));
      return arrays.map((array) => ({ ...array, name: array.name ?? name }));
    } catch (error) {
      if (!(error instanceof NotNumbersError) || members.length === 1) throw error;
      skipped.push(name);
      return [];
    }
  });
  // Beside the draws there may be settings and summaries, such as a seed or a covariance matrix.
  const isSmall = ({ shape }: NumberArray) => shape.every((size) => size <= options.dimension);
  const draws = arrays.every(isSmall) ? arrays : arrays.filter((array) => !isSmall(array));
  if (draws.length === 0) throw new InputError('The archive holds no array of numbers.');
  skipped.push(...arrays.filter((array) => !draws.includes(array)).map(({ name = '' }) => name));

  const rowAxes = hasChainAxis(draws, options.dimension) ? 2 : 1;
  if (members.length === 1 && rowAxes === 1 && !options.names && !options.columns)
    return readNpy(members[0][1], options);
  const { columns, setAside } = columnsOfVariables(draws, rowAxes, options.dimension);
  return readColumns(columns, options, { setAside: [...skipped, ...setAside] });
}

/** Whether the arrays start with chains × draws, in either order, or with draws alone. */
function hasChainAxis(arrays: NumberArray[], dimension: number): boolean {
  const isVariable = ({ name = '' }: NumberArray) =>
    (roleOfName(name) ?? 'coordinate') === 'coordinate';
  const variables = arrays.some(isVariable) ? arrays.filter(isVariable) : arrays;
  const [first, second] = variables[0].shape;
  const isShared = variables.every(({ shape }) => shape[0] === first && shape[1] === second);
  if (second === undefined || !isShared) return false;
  const widthAfter = (axes: number) =>
    variables.reduce((width, { shape }) => width + product(shape.slice(axes)), 0);
  if (widthAfter(1) === dimension || widthAfter(2) < dimension) return false;
  // Two tall matrices are two sets of points, not many short chains.
  return first <= second || variables.some(({ shape }) => shape.length > 2);
}
