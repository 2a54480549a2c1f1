// These need no shell and no real signal, so they also hold on Windows.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { scratchFolder } from '../testing/cli';
import { writeFiles } from './write-files';

afterEach(() => {
  vi.restoreAllMocks();
  vi.doUnmock('node:path');
  vi.doUnmock('node:fs');
});

test.each([
  ['Q:\\runs\\first', 'Q:\\'],
  ['\\\\server\\share\\runs', '\\\\server\\share\\'],
])('%s is refused when its Windows root is missing', async (folder, root) => {
  const { win32 } = await import('node:path');
  let looks = 0;
  vi.resetModules();
  vi.doMock('node:path', () => ({ ...win32 }));
  vi.doMock('node:fs', () => ({ lstatSync: () => void expect(looks++).toBeLessThan(10) }));
  const { checkWritable } = await import('./write-files');
  expect(() => checkWritable(folder)).toThrow(`Cannot write to ${folder}: ${root} does not exist.`);
});

/** Writes over an earlier file, and calls `disturb` part-way through a second. */
function writeDisturbed(disturb) {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'first'), 'earlier');
  const contents = () =>
    readdirSync(folder).map((name) => readFileSync(join(folder, name), 'utf8'));
  function* second() {
    yield 'begun';
    disturb();
  }
  return { contents, done: writeFiles(folder, { first: 'later', second: second() }) };
}

test('a write that fails leaves the earlier output, and nothing else', async () => {
  const { contents, done } = writeDisturbed(() => {
    throw new Error('no space left on device');
  });
  await expect(done).rejects.toThrow(/^Could not write to .*: no space left on device\.$/);
  expect(contents()).toEqual(['earlier']);
});

test('Ctrl-C removes what was begun, and then ends the process', async () => {
  const atExit = [];
  vi.spyOn(process, 'kill').mockImplementation((_, signal) => {
    atExit.push(signal, ...contents());
    throw new Error('The process has ended');
  });
  const { contents, done } = writeDisturbed(() => process.listeners('SIGINT').at(-1)('SIGINT'));
  await expect(done).rejects.toThrow('ended');
  expect(atExit).toEqual(['SIGINT', 'earlier']);
});
