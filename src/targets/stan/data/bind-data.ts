import { distance } from 'fastest-levenshtein';
import { quote } from '../../../scene/errors';
import { counted, misuse } from '../errors';
import type { Declaration } from '../language/syntax';
import type { Maths } from '../maths';
import { describe, sizeOf, type Shape, type Value } from '../values';
import type { Data } from './read-data';

const DECIMAL = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
const WORDS = new Map(
  Object.entries({ nan: NaN, inf: Infinity, infinity: Infinity, true: 1, false: 0 }),
);

function numberIn(cell: unknown): number | undefined {
  if (typeof cell === 'number' || typeof cell === 'boolean') return Number(cell);
  if (typeof cell !== 'string') return undefined;
  if (DECIMAL.test(cell)) return Number(cell);
  const size = WORDS.get(cell.replace(/^[-+]/, '').toLowerCase());
  return size !== undefined && cell.startsWith('-') ? -size : size;
}

export const elementName = (name: string, indices: number[]) =>
  indices.length > 0 ? `${name}[${indices.join(', ')}]` : name;

/** The length that a table gives to `size`, where a declaration uses it as one. */
function countedSize(
  size: string,
  { variables }: Data,
  declarations: Declaration[],
): number | undefined {
  for (const { name, arraySizes, sizes } of declarations) {
    let list = variables.get(name);
    for (const length of [...arraySizes, ...sizes]) {
      if (!Array.isArray(list)) break;
      if (length.kind === 'name' && length.name === size) return list.length;
      list = list[0];
    }
  }
  return undefined;
}

const isSizedBy = ({ arraySizes, sizes }: Declaration, size: string) =>
  [...arraySizes, ...sizes].some((length) => length.kind === 'name' && length.name === size);

function missing(name: string, { variables }: Data, declarations: Declaration[]): never {
  if (variables.size === 0) misuse(`The program needs data for ${name}, and none were given.`);
  const spare = [...variables.keys()].filter(
    (key) => !declarations.some((other) => other.name === key),
  );
  const near = spare.find(
    (key) => distance(key.toLowerCase(), name.toLowerCase()) <= name.length / 3,
  );
  return misuse(`The data have no ${quote(name)}.${near ? ` They do have ${quote(near)}.` : ''}`);
}

/** A data variable's value, with the shape that its declaration asks for. */
export function bindData(
  m: Maths,
  name: string,
  shape: Shape,
  data: Data,
  declarations: Declaration[],
): Value {
  const { type, dims } = shape;
  const value: Value = { type, dims, items: [] };
  let given = data.variables.get(name);
  if (data.isTable && type === 'int' && dims.length === 0)
    given ??= countedSize(name, data, declarations);
  if (sizeOf(dims) === 0 && [given ?? []].flat(8).length === 0) return value;
  if (given === undefined) {
    // A table's size is missing only because the columns that it would be counted from are.
    const sized =
      data.isTable &&
      declarations.find((other) => isSizedBy(other, name) && !data.variables.has(other.name));
    missing(sized ? sized.name : name, data, declarations);
  }
  const isRepeated =
    Array.isArray(given) && (data.isTable ? new Set(given).size : given.length) === 1;
  if (dims.length === 0 && isRepeated) given = (given as unknown[])[0];

  const indices: number[] = [];
  function read(part: unknown): void {
    const depth = indices.length;
    const fail = (fault: string) => misuse(`In the data, ${elementName(name, indices)} ${fault}.`);
    if (depth < dims.length) {
      // R writes a list of one as a bare number.
      const list: unknown[] = Array.isArray(part) ? part : [part];
      if (list.length !== dims[depth])
        fail(
          `has length ${counted(list.length)}, but ${describe(shape)} needs ${counted(dims[depth])}`,
        );
      list.forEach((item, k) => {
        indices[depth] = k + 1;
        read(item);
      });
      indices.length = depth;
      return;
    }
    if (Array.isArray(part)) fail(`is a list, but ${describe(shape)} needs a single number there`);
    if (part === null || part === '' || part === 'NA') fail('is missing');
    const number =
      numberIn(part) ??
      fail(`is ${typeof part === 'string' ? quote(part) : 'a group'}, not a number`);
    if (type === 'int' && !Number.isSafeInteger(number))
      fail(`is ${number}, but is declared as an int`);
    value.items.push(type === 'int' || dims.length === 0 ? m.number(number) : m.datum(number));
  }
  read(given);
  return value;
}
