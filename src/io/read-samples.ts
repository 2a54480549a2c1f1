import { InputError } from '../scene/errors';
import { LIMITS } from '../scene/limits';
import { decodeText, startsWith } from './decode-text';
import { checkFileSize } from './file-size';
import { NPY_MAGIC } from './npy';
import type { ReadOptions, SampleFile } from './sample-types';
import { readNpy } from './samples/read-npy';
import { readTable } from './samples/read-table';

const OTHER_FORMATS: [magic: number[], kind: string][] = [
  [[0x50, 0x4b, 0x03, 0x04], 'a zip archive, such as a workbook or an .npz'],
  [[0xd0, 0xcf, 0x11, 0xe0], 'an Excel workbook'],
  [[0x1f, 0x8b], 'compressed with gzip, as .gz and .rds files are'],
  [[0x89, 0x48, 0x44, 0x46], 'HDF5 or NetCDF'],
  [[0x50, 0x41, 0x52, 0x31, 0x15], 'Parquet'],
];

/**
 * Reads samples from CSV, TSV, whitespace-separated text or NPY, whichever the content is.
 * Throws an `InputError`, which is an `AmbiguousSamplesError` if an option would settle it.
 */
export function readSamples(content: Uint8Array | string, options: ReadOptions): SampleFile {
  if (!Number.isInteger(options?.dimension) || options.dimension < 1) {
    throw new InputError('Reading samples needs the dimension of the target, a whole number.');
  }
  const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
  checkFileSize(bytes.length, LIMITS.sampleFileBytes);
  if (startsWith(bytes, NPY_MAGIC)) return readNpy(bytes, options);
  const other = OTHER_FORMATS.find(([magic]) => startsWith(bytes, magic));
  if (other) throw new InputError(`The file is ${other[1]}. Save the samples as CSV or NPY.`);
  return readTable(decodeText(bytes), options);
}
