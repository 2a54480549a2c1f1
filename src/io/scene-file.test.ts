import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { run } from '../run';
import { LIMITS } from '../scene/limits';
import { PRESETS } from '../scene/presets';
import { readSceneFile, sceneFileText } from './scene-file';
import { summaryText } from './summary';

// Never edit this file: it stands for the scenes that people have saved.
const VERSION_1 = readFileSync(new URL('fixtures/scene-v1.json', import.meta.url), 'utf8');
const read = (text, encoding = 'utf8') => readSceneFile(Buffer.from(text, encoding));

test('a version-1 scene keeps its settings, runs, and comes back from its summary', async () => {
  const scene = read(VERSION_1);
  expect(scene).toMatchObject(JSON.parse(VERSION_1));
  const result = await run(scene, { engine: 'cpu' });
  expect(Math.abs(result.logZ)).toBeLessThan(0.3);
  expect(read(summaryText(result))).toEqual(scene);
});

test.each(['utf8', 'utf16le'])('opens %s with a byte-order mark and CRLF', (encoding) => {
  expect(read(`\uFEFF${VERSION_1.replaceAll('\n', '\r\n')}`, encoding)).toEqual(read(VERSION_1));
});

test('every preset survives a file', () => {
  for (const { scene } of PRESETS) expect(read(sceneFileText(scene))).toEqual(scene);
});

test.each([
  [' \n', 'is empty'],
  ['{\n"preset": "banana",\n}', 'on line 3'],
  ['{"version": 2}', 'format version 2'],
  ['{"preset": "banana", "sead": 1}', 'Did you mean "seed"?'],
  [' '.repeat(LIMITS.sceneBytes + 1), 'limit of 1 MB'],
])('refuses bad scene %#', (text, message) => {
  expect(() => read(text)).toThrow(message);
});
