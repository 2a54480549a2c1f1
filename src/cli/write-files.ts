import { randomBytes } from 'node:crypto';
import * as fs from 'node:fs';
import { open } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { InputError } from '../scene/errors';
import { describeSystemError } from './system-error';

/** Text, bytes, or text in pieces. */
export type FileContent = string | Uint8Array | Iterable<string>;

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

const temporaryName = (name: string) => `.${name}.${randomBytes(4).toString('hex')}.part`;

function nearestExisting(path: string): string {
  if (fs.lstatSync(path, { throwIfNoEntry: false })) return path;
  // On Windows a root can be missing too: a drive, or a network share.
  if (dirname(path) === path) throw new Error(`${path} does not exist`);
  return nearestExisting(dirname(path));
}

/** Refuses a folder that could not take these files, before any work. It leaves nothing behind. */
export function checkWritable(folder: string, names: string[] = []): void {
  if (folder === '') throw new InputError('The name of the output folder is empty.');
  const refuse = (reason: string) => new InputError(`Cannot write to ${folder}: ${reason}.`);
  try {
    const probe = join(nearestExisting(resolve(folder)), temporaryName('probe'));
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
  const staged = Object.entries(files).map(([name, content]) => ({
    content,
    path: join(folder, name),
    temporary: join(folder, temporaryName(name)),
  }));
  const started: string[] = [];
  const cleanUp = () => started.forEach((path) => fs.rmSync(path, { force: true }));
  const release = onInterrupt(cleanUp);
  try {
    fs.mkdirSync(folder, { recursive: true });
    for (const { temporary, content } of staged) {
      // Created synchronously, so that it cannot appear after the clean-up.
      fs.writeFileSync(temporary, '', { flag: 'wx' });
      started.push(temporary);
      await fill(temporary, content);
    }
    for (const { temporary, path } of staged) fs.renameSync(temporary, path);
  } catch (error) {
    cleanUp();
    throw new Error(`Could not write to ${folder}: ${describeSystemError(error)}.`, {
      cause: error,
    });
  } finally {
    // Lets a signal that came during the renames be handled, not lost.
    await setTimeout();
    release();
  }
}

/** At all other times a signal ends the process at once, however busy it is. */
function onInterrupt(cleanUp: () => void): () => void {
  const release = () => SIGNALS.forEach((signal) => process.off(signal, handle));
  function handle(signal: NodeJS.Signals) {
    cleanUp();
    release();
    process.kill(process.pid, signal);
  }
  SIGNALS.forEach((signal) => process.on(signal, handle));
  return release;
}

async function fill(path: string, content: FileContent): Promise<void> {
  const file = await open(path, 'r+');
  try {
    const isWhole = typeof content === 'string' || content instanceof Uint8Array;
    for (const piece of isWhole ? [content] : content) await file.writeFile(piece);
    await file.sync();
  } finally {
    await file.close();
  }
}
