import { randomBytes } from 'node:crypto';
import * as fs from 'node:fs';
import { open } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { InputError } from '../scene/errors';
import { describeSystemError } from './system-error';

/** Text, bytes, or text in pieces. `null` removes what an earlier run left under that name. */
export type FileContent = string | Uint8Array | Iterable<string> | null;

/** The work was done, but could not be saved. */
export class WriteError extends Error {
  override name = 'WriteError';
}

const unfinished = new Set<string>();

function removeUnfinished(paths: Iterable<string>): void {
  for (const path of paths) {
    fs.rmSync(path, { force: true });
    unfinished.delete(path);
  }
}

process.on('exit', () => removeUnfinished(unfinished));

const temporaryName = (name: string) => `.${name}.${randomBytes(4).toString('hex')}.part`;

/** Refuses a folder that could not take these files, before any work. It leaves nothing behind. */
export function checkWritable(folder: string, names: string[] = []): void {
  if (folder === '') throw new InputError('The name of the output folder is empty.');
  const refuse = (reason: string) => new InputError(`Cannot write to ${folder}: ${reason}.`);
  let existing = resolve(folder);
  try {
    while (!fs.lstatSync(existing, { throwIfNoEntry: false })) existing = dirname(existing);
    const probe = join(existing, temporaryName('probe'));
    fs.writeFileSync(probe, '', { flag: 'wx' });
    fs.rmSync(probe);
  } catch (error) {
    throw refuse(describeSystemError(error));
  }
  const blocked = names.find((name) =>
    fs.lstatSync(join(folder, name), { throwIfNoEntry: false })?.isDirectory(),
  );
  if (blocked) throw refuse(`${blocked} there is a folder`);
}

/**
 * Writes all of the files or none. Each is flushed under a temporary name, and then all are
 * renamed in one synchronous stretch, during which Node runs no signal handler.
 */
export async function writeFiles(
  folder: string,
  files: Record<string, FileContent>,
): Promise<void> {
  const staged = new Map<string, string>();
  try {
    fs.mkdirSync(folder, { recursive: true });
    for (const [name, content] of Object.entries(files)) {
      if (content === null) continue;
      const path = join(folder, temporaryName(name));
      staged.set(name, path);
      unfinished.add(path);
      await fill(path, content);
    }
    for (const name of Object.keys(files)) {
      const path = staged.get(name);
      if (path) fs.renameSync(path, join(folder, name));
      else fs.rmSync(join(folder, name), { force: true });
    }
  } catch (error) {
    throw new WriteError(`Could not write to ${folder}: ${describeSystemError(error)}.`);
  } finally {
    removeUnfinished(staged.values());
  }
}

async function fill(path: string, content: NonNullable<FileContent>): Promise<void> {
  // Created synchronously, so that it cannot appear after the clean-up at exit.
  fs.writeFileSync(path, '', { flag: 'wx' });
  const file = await open(path, 'r+');
  try {
    const isWhole = typeof content === 'string' || content instanceof Uint8Array;
    for (const piece of isWhole ? [content] : content) await file.writeFile(piece);
    await file.sync();
  } finally {
    await file.close();
  }
}
