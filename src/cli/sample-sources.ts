import { readdirSync } from 'node:fs';
import { basename, dirname, join, normalize, resolve } from 'node:path';
import { asSideFile } from '../io/read-sample-files';
import type { SampleSource } from '../io/sample-types';
import { describes } from '../io/side-files';
import { LIMITS } from '../scene/limits';
import { readFile } from './read-file';

const sourceAt = (name: string): SampleSource => ({
  name,
  content: () => readFile(name, LIMITS.sampleFileBytes),
});

function filesBeside(path: string): string[] {
  try {
    const names = readdirSync(dirname(path)).filter((name) => name !== basename(path));
    names.sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
    return names.map((name) => join(dirname(path), name));
  } catch {
    // Reading the file itself will say what is wrong, if anything is.
    return [];
  }
}

/** The files named, the side files beside them, and the chains of a side file that is named alone. */
export async function sourcesFor(typed: string[]): Promise<SampleSource[]> {
  const paths = typed.map(normalize);
  const all = [...paths];
  const isListed = (path: string) => all.some((other) => resolve(other) === resolve(path));
  for (const path of paths.filter((each) => each !== '-')) {
    const wantsChains = !paths.some((other) => describes(path, other));
    for (const other of filesBeside(path)) {
      const [side, chain] = describes(other, path) ? [other, path] : [path, other];
      if (!describes(side, chain) || (side === path && !wantsChains) || isListed(other)) continue;
      if (await asSideFile(sourceAt(side))) all.push(other);
    }
  }
  return all.map(sourceAt);
}
