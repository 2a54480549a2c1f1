import { Dataset, File, Filters, Group } from 'jsfive';
import { lazy } from '../../numerics/lazy';
import { InputError, quote } from '../../scene/errors';
import type { ReadOptions, SampleFile } from '../sample-types';
import { columnsOfVariables, product, readColumns, shapeText, type NumberArray } from './arrays';
import { createAllowance, inflate } from './inflate';

const [DEFLATE, SHUFFLE] = [1, 2];
const OTHER_FILTERS: Record<string, string> = {
  4: 'szip',
  5: 'n-bit packing',
  6: 'scale-offset packing',
  307: 'bzip2',
  32000: 'LZF',
  32001: 'Blosc',
  32015: 'Zstandard',
};
/** What NetCDF puts where a number was never written. */
const UNWRITTEN = 9.969209968386869e36;

// jsfive drops the bytes after the last whole item, which is where netCDF4 has its checksum.
const unshuffle = Filters.get(SHUFFLE)!;
Filters.set(SHUFFLE, (chunk, itemSize) => {
  const whole = chunk.byteLength - (chunk.byteLength % itemSize);
  const bytes = new Uint8Array(unshuffle(chunk, itemSize));
  bytes.set(new Uint8Array(chunk, whole), whole);
  return bytes.buffer;
});

/** jsfive throws bare strings, and does not tell damage from a feature that it lacks. */
function reading<T>(what: string, read: () => T): T {
  try {
    return read();
  } catch (cause) {
    if (cause instanceof InputError) throw cause;
    const filter = /Filter with id:(\d+)/.exec(String(cause))?.[1];
    const fault = filter
      ? `is compressed with ${OTHER_FILTERS[filter] ?? `filter ${filter}`}, and only zlib can be read`
      : 'is damaged or cut short, or uses a part of HDF5 that cannot be read, such as the chunk index of libver="latest"';
    throw new InputError(`${what} ${fault}. Save it again with to_netcdf(), or as CSV.`, { cause });
  }
}

/** jsfive sorts creation numbers as text, which would put the tenth variable before the second. */
function namesAsWritten(group: Group): string[] {
  const objects = group._dataobjects;
  const decode = objects._decode_link_msg.bind(objects);
  const order = new Map<string, number>();
  objects._decode_link_msg = (data, offset) => {
    const link = decode(data, offset);
    order.set(link[1][0], link[0] ?? 0);
    return link;
  };
  objects.get_links();
  return group.keys.sort((a, b) => (order.get(a) ?? 0) - (order.get(b) ?? 0));
}

function posteriorOf(file: File): Group {
  const group = file.keys.includes('posterior') ? file.get('posterior') : file;
  if (group instanceof Group && group.keys.includes('chain') && group.keys.includes('draw'))
    return group;
  if (group !== file) throw new InputError('The group "posterior" has no "chain" and "draw".');
  const held = file.keys.slice(0, 8).map(quote).join(', ') || 'nothing';
  throw new InputError(`The file has no "posterior" group, as ArviZ writes. It holds ${held}.`);
}

/** Reads the posterior group of ArviZ's NetCDF-4, which is HDF5. */
export function readNetcdf(bytes: Uint8Array, options: ReadOptions): SampleFile {
  // Sizes that the file declares and sizes that its chunks unpack to need not agree.
  const [spendDeclared, spendUnpacked] = [createAllowance(), createAllowance()];
  Filters.set(DEFLATE, (chunk) => inflate(new Uint8Array(chunk), spendUnpacked).buffer);

  const datasets = reading('The file', () => {
    const group = posteriorOf(new File(new Uint8Array(bytes).buffer));
    return namesAsWritten(group).flatMap((name) => {
      const dataset = group.get(name);
      return dataset instanceof Dataset ? [{ name, dataset, shape: dataset.shape }] : [];
    });
  });
  const [chains, draws] = ['chain', 'draw'].map(
    (axis) => datasets.find(({ name }) => name === axis)?.shape[0] ?? 0,
  );
  const labels: string[] = [];
  const arrays = datasets.flatMap(({ name, dataset, shape }): NumberArray[] => {
    if (shape.length < 2) return [];
    const what = `The variable ${quote(name)}`;
    if (shape[0] !== chains || shape[1] !== draws) {
      throw new InputError(
        `${what} has shape ${shapeText(shape)}, but must start with ${chains} chains and ${draws} draws. Save it after .transpose("chain", "draw", ...).`,
      );
    }
    if (!/^[<>|][fiu]\d$/.test(String(reading(what, () => dataset.dtype)))) {
      labels.push(name);
      return [];
    }
    const values = lazy(() =>
      reading(what, () => {
        spendDeclared(8 * Math.max(product(shape), product(dataset._dataobjects.chunks ?? [])));
        return dataset.value;
      }),
    );
    const at = (index: number) => {
      const value = values()[index];
      return value === undefined || value === UNWRITTEN ? NaN : value;
    };
    return [{ name, shape, at }];
  });
  if (arrays.length === 0) throw new InputError('The posterior holds no variable of numbers.');
  const { columns, setAside } = columnsOfVariables(arrays, 2, options.dimension);
  return readColumns(columns, options, { chainAxis: 0, setAside: [...labels, ...setAside] });
}
