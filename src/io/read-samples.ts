import { InputError } from '../scene/errors';
import { LIMITS } from '../scene/limits';
import { decodeText, startsWith } from './decode-text';
import { checkFileSize } from './file-size';
import { NPY_MAGIC } from './npy';
import { AmbiguousSamplesError, type ReadOptions, type SampleFile } from './sample-types';
import { inflate } from './samples/inflate';
import { codaIndex, looksLikeCoda, type CodaEntry } from './samples/read-coda';
import { readNpy } from './samples/read-npy';
import { readNpz } from './samples/read-npz';
import { readTable } from './samples/read-table';

export const HDF5_MAGIC = [0x89, 0x48, 0x44, 0x46];
const GZIP_MAGIC = [0x1f, 0x8b];
const ZIP_MAGIC = [0x50, 0x4b, 0x03, 0x04];

const OTHER_FORMATS: [magic: number[], kind: string][] = [
  [[0xd0, 0xcf, 0x11, 0xe0], 'an Excel workbook'],
  [GZIP_MAGIC, 'compressed twice'],
  [[0x58, 0x0a, 0, 0], "in R's own format"],
  [[0x52, 0x44, 0x58, 0x33, 0x0a], "in R's own format"],
  [[0x43, 0x44, 0x46, 1], 'NetCDF 3, and only NetCDF 4 can be read'],
  [[0x43, 0x44, 0x46, 2], 'NetCDF 3, and only NetCDF 4 can be read'],
  [[0x50, 0x41, 0x52, 0x31, 0x15], 'Parquet'],
  [[0x80, 4, 0x95], 'a Python pickle'],
  [[0x80, 5, 0x95], 'a Python pickle'],
];

export function checkReadOptions(options: ReadOptions): void {
  if (!Number.isInteger(options?.dimension) || options.dimension < 1) {
    throw new InputError('Reading samples needs the dimension of the target, a whole number.');
  }
  if (options.names && options.names.length !== options.dimension) {
    throw new InputError(
      `There are ${options.names.length} names for ${options.dimension} coordinates.`,
    );
  }
}

/** A file's bytes, out of gzip if they are in it, and within the limit either way. */
export function plainBytes(content: Uint8Array | string): Uint8Array {
  const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
  checkFileSize(bytes.length, LIMITS.sampleFileBytes);
  return startsWith(bytes, GZIP_MAGIC) ? inflate(bytes) : bytes;
}

/**
 * Reads samples from CSV, TSV, whitespace-separated text, NPY or NPZ, whichever the content is.
 * Throws an `InputError`, which is an `AmbiguousSamplesError` if an option would settle it.
 */
export function readSamples(content: Uint8Array | string, options: ReadOptions): SampleFile {
  checkReadOptions(options);
  return readPlainBytes(plainBytes(content), options);
}

export function readPlainBytes(bytes: Uint8Array, options: ReadOptions): SampleFile {
  if (startsWith(bytes, NPY_MAGIC)) return readNpy(bytes, options);
  if (startsWith(bytes, ZIP_MAGIC)) return readNpz(bytes, options);
  if (startsWith(bytes, HDF5_MAGIC)) {
    throw new InputError('The file is HDF5 or NetCDF. Read it with readSampleFiles.');
  }
  const other = OTHER_FORMATS.find(([magic]) => startsWith(bytes, magic));
  if (other) throw new InputError(`The file is ${other[1]}. Save the samples as CSV or NPY.`);
  const text = decodeText(bytes);
  if (!options.columns && looksLikeCoda(text)) {
    const message =
      'The file seems to be a CODA chain: an iteration and a value on each line, with the variables end to end. Give its index file too, such as CODAindex.txt.';
    if (options.dimension > 1) throw new InputError(message);
    const candidates = [1, 2].map((position) => ({
      position,
      name: `column ${position}`,
      examples: [],
    }));
    throw new AmbiguousSamplesError(
      `${message} If it is chains of one variable, choose column 2.`,
      'columns',
      candidates,
    );
  }
  if (!options.columns && codaIndex(text)?.every(followsOn)) {
    throw new InputError('The file seems to be a CODA index. Give its chain files too.');
  }
  return readTable(text, options);
}

const followsOn = ({ first }: CodaEntry, at: number, all: CodaEntry[]) =>
  first === (all[at - 1]?.last ?? 0) + 1;
