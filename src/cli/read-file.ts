import { createReadStream, statSync } from 'node:fs';
import { checkFileSize } from '../io/file-size';
import { InputError } from '../scene/errors';
import { describeSystemError } from './system-error';

/** A file's bytes, or standard input's for "-". It stops reading at the limit. */
export async function readFile(path: string, limit: number): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    if (path !== '-') checkFileSize(statSync(path).size, limit);
    for await (const chunk of path === '-' ? process.stdin : createReadStream(path)) {
      chunks.push(chunk);
      checkFileSize((size += chunk.length), limit);
    }
  } catch (error) {
    throw new InputError(
      error instanceof InputError
        ? `${path}: ${error.message}`
        : `Cannot read ${path}: ${describeSystemError(error)}.`,
    );
  }
  return Buffer.concat(chunks);
}
