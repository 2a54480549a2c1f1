import { InputError } from '../scene/errors';

const BYTE_ORDER_MARKS: [encoding: string, mark: number[]][] = [
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];

export function startsWith(bytes: Uint8Array, prefix: ArrayLike<number>): boolean {
  return Array.from(prefix).every((byte, at) => bytes[at] === byte);
}

/**
 * The text of a file in UTF-8, UTF-16, UTF-32 or a Windows code page, with `\n` ending its lines.
 * Code pages agree on digits and separators, so the wrong one can only garble a label.
 */
export function decodeText(bytes: Uint8Array): string {
  const text = decode(bytes);
  if (text.includes('\0')) throw new InputError('The file is not text.');
  const unmarked = text.replace(/^\uFEFF+/, '');
  // DOS tools end a file with Ctrl-Z.
  const whole = unmarked.endsWith('\x1a') ? unmarked.slice(0, -1) : unmarked;
  // Python's csv module writes \r\r\n on Windows when the file is opened without newline=''.
  return whole.replace(/\r\r?\n|\r/g, '\n');
}

function decode(bytes: Uint8Array): string {
  const marked = BYTE_ORDER_MARKS.find(([, mark]) => startsWith(bytes, mark));
  const encoding = marked?.[0] ?? unmarkedUtf16(bytes);
  if (encoding?.startsWith('utf-32')) return decodeUtf32(bytes, encoding === 'utf-32le');
  if (encoding) return new TextDecoder(encoding).decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    const hasMark = startsWith(bytes, [0xef, 0xbb, 0xbf]);
    return new TextDecoder(hasMark ? 'utf-8' : 'windows-1252').decode(bytes);
  }
}

/** Numbers and JSON are mostly ASCII, so in UTF-16 every other byte is mostly zero. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const head = bytes.subarray(0, 4096);
  const zeros = [0, 0];
  head.forEach((byte, at) => (zeros[at % 2] += Number(byte === 0)));
  if (Math.abs(zeros[0] - zeros[1]) <= head.length / 4) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

/** `TextDecoder` has no UTF-32, which PowerShell can write. */
function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const units = new DataView(new ArrayBuffer(bytes.length));
  let size = 0;
  for (let at = 0; at + 4 <= bytes.length; at += 4) {
    const character = String.fromCodePoint(Math.min(view.getUint32(at, littleEndian), 0x10ffff));
    for (let k = 0; k < character.length; k++, size += 2) {
      units.setUint16(size, character.charCodeAt(k), true);
    }
  }
  return new TextDecoder('utf-16le').decode(new Uint8Array(units.buffer, 0, size));
}
