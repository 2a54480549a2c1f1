import { InputError } from '../scene/errors';
import { checkSceneFits, LIMITS } from '../scene/limits';
import { parseScene, parseSceneJson } from '../scene/parse';
import { isRecord } from '../scene/patch';
import type { Scene } from '../scene/schema';
import { decodeText } from './decode-text';
import { checkFileSize } from './file-size';

/** Reads a scene file, or the scene within a `summary.json`. */
export function readSceneFile(bytes: Uint8Array): Scene {
  checkFileSize(bytes.length, LIMITS.sceneBytes);
  const text = decodeText(bytes).trimEnd();
  if (text === '') throw new InputError('The scene file is empty.');
  const data = parseSceneJson(text);
  const isSummary = isRecord(data) && 'engine' in data && 'scene' in data;
  return parseScene(isSummary ? data.scene : data);
}

/** Every setting is written out, so the file means the same after a default changes. */
export function sceneFileText(scene: Scene): string {
  const text = jsonText(scene);
  checkSceneFits(new TextEncoder().encode(text), 'a scene file');
  return text;
}

/** Indented JSON, with each list of numbers on one line. */
export function jsonText(value: unknown): string {
  // A string cannot hold a raw line break, so this matches only lists.
  const text = JSON.stringify(value, null, 2).replace(/\[\n[-+\d.e,\s]+\]/g, (list) =>
    list.replace(/\s+/g, '').replaceAll(',', ', '),
  );
  return `${text}\n`;
}
