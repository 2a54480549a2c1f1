import { InputError, quote } from '../../scene/errors';

type Getter = (view: DataView, at: number, littleEndian: boolean) => number;

const GETTERS: Record<string, Getter> = {
  f8: (view, at, little) => view.getFloat64(at, little),
  f4: (view, at, little) => view.getFloat32(at, little),
  f2: (view, at, little) => halfFloat(view.getUint16(at, little)),
  i8: (view, at, little) => Number(view.getBigInt64(at, little)),
  i4: (view, at, little) => view.getInt32(at, little),
  i2: (view, at, little) => view.getInt16(at, little),
  i1: (view, at) => view.getInt8(at),
  u8: (view, at, little) => Number(view.getBigUint64(at, little)),
  u4: (view, at, little) => view.getUint32(at, little),
  u2: (view, at, little) => view.getUint16(at, little),
  u1: (view, at) => view.getUint8(at),
  b1: (view, at) => view.getUint8(at),
};

/** A number in each item of the array, or a small array of them. */
export interface Field {
  name?: string;
  shape: number[];
  /** Entry `index` of this field, in the item that starts at byte `item`. */
  read(view: DataView, item: number, index: number): number;
}

/** The array holds text or objects. In an archive, other arrays may still be of use. */
export class NotNumbersError extends InputError {}

const STRING = String.raw`'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"`;
/** ('name', '<f8') or ('name', '<f8', (2, 3)). */
const RECORD_FIELD = new RegExp(
  String.raw`\((${STRING}),\s*(${STRING})(?:,\s*\(([\d\s,L]*)\))?\)`,
  'g',
);

const unquoted = (literal: string) => literal.slice(1, -1).replace(/\\(['"\\])/g, '$1');
const sizesIn = (text = '') => (text.match(/\d+/g) ?? []).map(Number);

export function readNpyHeader(bytes: Uint8Array, view: DataView) {
  const damaged = new InputError('The header of the NPY file is damaged.');
  if (bytes.length < 12) throw damaged;
  const [from, length] =
    bytes[6] === 1 ? [10, view.getUint16(8, true)] : [12, view.getUint32(8, true)];
  if (length > 0xffff) throw damaged;
  const encoding = bytes[6] < 3 ? 'latin1' : 'utf-8';
  const header = new TextDecoder(encoding).decode(bytes.subarray(from, from + length));
  const shape = /['"]shape['"]:\s*\(([\d\s,L]*)\)/.exec(header)?.[1];
  const order = /['"]fortran_order['"]:\s*(True|False)/.exec(header)?.[1];
  const type = /['"]descr['"]:\s*('[^']*'|"[^"]*"|\[.*\])/.exec(header)?.[1];
  if (shape === undefined || !order || !type) throw damaged;
  return {
    start: from + length,
    shape: sizesIn(shape),
    isFortran: order === 'True',
    ...fieldsOf(type),
  };
}

function fieldsOf(type: string): { fields: Field[]; itemSize: number } {
  const refusal = (code: string) =>
    new NotNumbersError(
      `The array's type, ${quote(code)}, is not a plain number. Save it with .astype(float).`,
    );
  const isRecord = type.startsWith('[');
  // What is left over is a record within the record, or a field with a title.
  if (isRecord && !/^\[[\s,]*\]$/.test(type.replace(RECORD_FIELD, ''))) throw refusal(type);
  const entries = isRecord
    ? Array.from(type.matchAll(RECORD_FIELD), ([, name, code, shape]) => ({
        name: unquoted(name),
        code: unquoted(code),
        shape: sizesIn(shape),
      }))
    : [{ name: undefined, code: unquoted(type), shape: [] }];

  let itemSize = 0;
  const fields = entries.flatMap(({ name, code, shape }): Field[] => {
    const [, kind, digits] = /^[<>|=]([a-zA-Z])(\d+)$/.exec(code) ?? [];
    const size = Number(digits) * (kind === 'U' ? 4 : 1);
    const offset = itemSize;
    itemSize += shape.reduce((total, count) => total * count, size);
    // A record's padding and labels take up room, and are not columns.
    if (isRecord && ['V', 'S', 'U'].includes(kind)) return [];
    if (!Object.hasOwn(GETTERS, `${kind}${digits}`)) throw refusal(code);
    const [get, isLittle] = [GETTERS[kind + digits], code[0] !== '>'];
    return [
      { name, shape, read: (view, item, k) => get(view, item + offset + k * size, isLittle) },
    ];
  });
  if (fields.length === 0) throw refusal(type);
  return { fields, itemSize };
}

function halfFloat(bits: number): number {
  const [sign, exponent, fraction] = [bits >> 15 ? -1 : 1, (bits >> 10) & 31, (bits & 1023) / 1024];
  if (exponent === 31) return fraction ? NaN : sign * Infinity;
  return sign * (exponent ? (1 + fraction) * 2 ** (exponent - 15) : fraction * 2 ** -14);
}
