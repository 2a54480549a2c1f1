// The parts of WebAssembly's binary format that the generator uses.

/** Bytes, nested as they were put together. An expression leaves its value on the stack. */
export type Code = number | Code[];

export const [I32, F64, V128] = [0x7f, 0x7c, 0x7b];
const [END, NO_RESULT] = [0x0b, 0x40];

/** LEB128. With `limit` 64, the last byte leaves the sign bit clear. */
function leb(value: number, limit = 128): Code {
  return value < limit ? value : [(value & 127) | 128, leb(value >>> 7, limit)];
}

export function flatten(code: Code, bytes: number[] = []): number[] {
  if (typeof code === 'number') bytes.push(code);
  else for (const part of code) flatten(part, bytes);
  return bytes;
}

const list = (items: Code[]): Code => [leb(items.length), items];
const sized = (code: Code) => list(flatten(code));
const name = (text: string) => list([...text].map((letter) => letter.charCodeAt(0)));
const section = (id: number, items: Code[]): Code => [id, sized(list(items))];

const plain =
  (...opcode: Code[]) =>
  (...args: Code[]): Code => [args, opcode];
const vector = (opcode: number) => plain(0xfd, leb(opcode));
/** The address is `offset` plus what the first argument gives. Alignment is only a hint. */
const access =
  (opcode: Code, ...lane: number[]) =>
  (offset: number, ...args: Code[]): Code => [args, opcode, 2, leb(offset), lane];

export const get = (local: number): Code => [0x20, leb(local)];
export const set = (local: number, value: Code): Code => [value, 0x21, leb(local)];
export const call = (index: number, ...args: Code[]): Code => [args, 0x10, leb(index)];
export const callIndirect = (type: number, ...args: Code[]): Code => [args, 0x11, type, 0];
export const fill = plain(0xfc, 11, 0);
export const doWhile = (body: Code, condition: Code): Code =>
  [[0x03, NO_RESULT], body, condition, [0x0d, 0], END] satisfies Code;
export const either = (condition: Code, yes: Code, no: Code): Code =>
  [condition, [0x04, V128], yes, 0x05, no, END] satisfies Code;

export const i32 = {
  /** Not negative. */
  of: (value: number): Code => [0x41, leb(value, 64)],
  load: access(0x28),
  less: plain(0x49),
  add: plain(0x6a),
  subtract: plain(0x6b),
  and: plain(0x71),
  /** Acts on the value before it. */
  timesEight: [0x41, 3, 0x74],
};

export const f64 = {
  zero: [0x44, Array<number>(8).fill(0)],
  load: access(0x2b),
  store: access(0x39),
  add: plain(0xa0),
};

const loadSecond = access([0xfd, 0x57], 1);

/** Two float64 lanes. A comparison gives a mask. */
export const pair = {
  load: access([0xfd, 0x00]),
  loadBoth: access([0xfd, 0x0a]),
  /** Each lane from its own address. With one lane, the second is a copy. */
  gather(offset: number, addressOf: (lane: number) => Code, lanes: number): Code {
    const first = pair.loadBoth(offset, addressOf(0));
    return lanes === 1 ? first : loadSecond(offset, addressOf(1), first);
  },
  both: vector(0x14),
  lane: (value: Code, lane: number): Code => [value, 0xfd, 0x21, lane],
  lowWord: (value: Code, lane: number): Code => [value, 0xfd, 0x1b, 2 * lane],
  withSecond: plain(0xfd, 0x22, 1),
  equal: vector(0x47),
  unequal: vector(0x48),
  less: vector(0x49),
  not: vector(0x4d),
  and: vector(0x4e),
  andNot: vector(0x4f),
  or: vector(0x50),
  /** The first where the third is set, and the second elsewhere. */
  blend: vector(0x52),
  any: vector(0x53),
  floor: vector(0x75),
  shiftLeft: vector(0xcb),
  shiftRight: vector(0xcd),
  addBits: vector(0xce),
  abs: vector(0xec),
  negate: vector(0xed),
  sqrt: vector(0xef),
  add: vector(0xf0),
  subtract: vector(0xf1),
  multiply: vector(0xf2),
  divide: vector(0xf3),
  min: vector(0xf4),
  max: vector(0xf5),
  /** Quicker, and NaN only if the first argument is. */
  atMost: vector(0xf6),
  atLeast: vector(0xf7),
};

/** Type k, from 1 to 3, takes k float64s and gives one. */
export const [ROWS_TYPE, ENTRY_TYPE] = [0, 4];

export interface Func {
  type: number;
  integers: number;
  pairs: number;
  body: Code;
  exportedAs?: string;
}

/** A module that imports `host.memory` and the `host` functions. Its own functions fill a table. */
export function moduleBytes(imports: [string, number][], functions: Func[]) {
  const signature = (takes: number[], gives: number[]) => [0x60, list(takes), list(gives)];
  const numeric = [1, 2, 3].map((count) => signature(Array(count).fill(F64), [F64]));
  const indexOf = (k: number) => leb(imports.length + k);
  const bodyOf = ({ integers, pairs, body }: Func) =>
    sized([2, leb(integers), I32, leb(pairs), V128, body, END]);
  const exported = functions.flatMap(({ exportedAs }, k) =>
    exportedAs ? [[name(exportedAs), 0, indexOf(k)]] : [],
  );
  const imported = imports.map(([field, type]) => [name('host'), name(field), 0, type]);
  // prettier-ignore
  return Uint8Array.from(flatten([
    [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
    section(1, [signature([I32, I32], []), ...numeric, signature([], [])]),
    section(2, [...imported, [name('host'), name('memory'), 2, 0, 1]]),
    section(3, functions.map(({ type }) => type)),
    section(4, [[0x70, 0, leb(functions.length)]]),
    section(7, exported),
    section(9, [[0, i32.of(0), END, list(functions.map((_, k) => indexOf(k)))]]),
    section(10, functions.map(bodyOf)),
  ]));
}
