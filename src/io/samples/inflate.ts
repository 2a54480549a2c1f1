import { Decompress, unzipSync } from 'fflate';
import { InputError } from '../../scene/errors';
import { LIMITS } from '../../scene/limits';

/** Deflate grows by about a thousand times at most, so a slice overshoots the limit by little. */
const SLICE = 8192;

/** Counts the bytes that one file unpacks to, and throws once they pass the limit. */
export function createAllowance(): (bytes: number) => void {
  let left: number = LIMITS.sampleFileBytes;
  return (bytes) => {
    left -= bytes;
    if (left >= 0) return;
    throw new InputError(
      `Unpacked, the file is over the limit of ${LIMITS.sampleFileBytes / 1e6} MB.`,
    );
  };
}

function unlessDamaged<T>(what: string, unpack: () => T): T {
  try {
    return unpack();
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`The ${what} is damaged or cut short.`, { cause: error });
  }
}

/** Unpacks gzip or zlib data, whatever size it claims to have. */
export function inflate(bytes: Uint8Array, spend = createAllowance()): Uint8Array<ArrayBuffer> {
  const pieces: Uint8Array[] = [];
  let size = 0;
  const stream = new Decompress((piece) => {
    spend(piece.length);
    size += piece.length;
    pieces.push(piece);
  });
  unlessDamaged('compressed data', () => {
    for (let at = 0; at < bytes.length; at += SLICE)
      stream.push(bytes.subarray(at, at + SLICE), at + SLICE >= bytes.length);
  });
  const whole = new Uint8Array(size);
  for (const piece of pieces.reverse()) whole.set(piece, (size -= piece.length));
  return whole;
}

/** The members of a zip archive whose names end so. None grows past the size it declares. */
export function unzip(bytes: Uint8Array, ending: string): Record<string, Uint8Array> {
  const spend = createAllowance();
  return unlessDamaged('zip archive', () =>
    unzipSync(bytes, {
      filter({ name, size, originalSize }) {
        if (!name.endsWith(ending)) return false;
        spend(Math.max(size, originalSize));
        return true;
      },
    }),
  );
}
