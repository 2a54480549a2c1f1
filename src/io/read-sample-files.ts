import { InputError } from '../scene/errors';
import { about } from './about';
import { decodeText, startsWith } from './decode-text';
import { checkReadOptions, HDF5_MAGIC, plainBytes, readPlainBytes } from './read-samples';
import type { ReadOptions, SampleFile, SampleSource } from './sample-types';
import { checkRowCount } from './samples/collector';
import { parameterNames } from './samples/getdist';
import { joinFiles } from './samples/join-files';
import { codaIndex, readCoda } from './samples/read-coda';
import { readTable } from './samples/read-table';
import { describes, sideKindOf } from './side-files';

/** A file that says how to read others. */
interface SideFile {
  name: string;
  read(text: string, options: ReadOptions): SampleFile;
}

async function bytesOf({ name, content }: SampleSource): Promise<Uint8Array> {
  const loaded = typeof content === 'function' ? await content() : content;
  return about(name, () => plainBytes(loaded));
}

/** Undefined unless both the name and the content are those of a side file. */
export async function asSideFile(source: SampleSource): Promise<SideFile | undefined> {
  const { name } = source;
  const kind = sideKindOf(name);
  if (!kind) return undefined;
  const bytes = await bytesOf(source);
  return about(name, (): SideFile | undefined => {
    if (kind === 'getdist') {
      const names = parameterNames(decodeText(bytes));
      return { name, read: (chain, options) => readTable(chain, options, names) };
    }
    const index = codaIndex(decodeText(bytes));
    return index && { name, read: (chain, options) => readCoda(chain, index, options) };
  });
}

async function readOne(source: SampleSource, side: SideFile | undefined, options: ReadOptions) {
  const bytes = await bytesOf(source);
  if (side) return about(source.name, () => side.read(decodeText(bytes), options));
  const read = startsWith(bytes, HDF5_MAGIC)
    ? (await import('./samples/read-netcdf')).readNetcdf
    : readPlainBytes;
  return about(source.name, () => read(bytes, options));
}

/**
 * Reads several files as the chains of one run. Side files (a CODA index, GetDist's .paramnames)
 * go in the same list. Besides what `readSamples` reads, it reads ArviZ's NetCDF.
 */
export async function readSampleFiles(
  sources: readonly SampleSource[],
  options: ReadOptions,
): Promise<SampleFile> {
  checkReadOptions(options);
  const found = await Promise.all(sources.map(asSideFile));
  const sides = found.filter((side) => side !== undefined);
  const chains = sources.filter((_, at) => !found[at]);
  if (chains.length === 0) {
    throw new InputError(
      sides.length > 0
        ? `${sides[0].name} only describes the samples. Give the chain files too.`
        : 'There is no file to read.',
    );
  }
  // A lone side file goes with files that were renamed, since it can be meant for no others.
  const isPaired = sides.some((side) => chains.some(({ name }) => describes(side.name, name)));
  const lone = sides.length === 1 && !isPaired ? sides[0] : undefined;

  const files: (SampleFile & { name: string })[] = [];
  let rows = 0;
  for (const source of chains) {
    const side = sides.findLast(({ name }) => describes(name, source.name)) ?? lone;
    const file = await readOne(source, side, options);
    about('Together', () => checkRowCount((rows += file.points.count), options.dimension));
    files.push({ ...file, name: source.name });
  }
  return joinFiles(files, options);
}
