import { InputError } from '../scene/errors';
import { LIMITS } from '../scene/limits';
import { parseSceneText } from '../scene/parse';
import type { Scene } from '../scene/schema';
import { decodeText } from './decode-text';
import { checkFileSize } from './file-size';

/** Reads a scene file, or the scene within a `summary.json`. */
export function readSceneFile(bytes: Uint8Array): Scene {
  checkFileSize(bytes.length, LIMITS.sceneBytes);
  const text = decodeText(bytes).trimEnd();
  if (text === '') throw new InputError('The scene file is empty.');
  return parseSceneText(sceneWithinSummary(text) ?? text);
}

function sceneWithinSummary(text: string): string | undefined {
  try {
    const data = JSON.parse(text);
    return 'engine' in data ? JSON.stringify(data.scene) : undefined;
  } catch {
    return undefined;
  }
}

/** Every setting is written out, so the file means the same after a default changes. */
export function sceneFileText(scene: Scene): string {
  return jsonText(scene);
}

/** Indented JSON, with each list of numbers on one line. */
export function jsonText(value: unknown): string {
  // A string cannot hold a raw line break, so this matches only lists.
  const text = JSON.stringify(value, null, 2).replace(/\[\n[-+\d.e,\s]+\]/g, (list) =>
    list.replace(/\s+/g, '').replaceAll(',', ', '),
  );
  return `${text}\n`;
}
