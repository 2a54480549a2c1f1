import { InputError } from '../scene/errors';

/** Call this with a file's size before reading it. */
export function checkFileSize(bytes: number, limit: number): void {
  if (bytes > limit) throw new InputError(`The file is over the limit of ${limit / 1e6} MB.`);
}
