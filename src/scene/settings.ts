import { InputError, quote, unknownName } from './errors';
import { isRecord } from './patch';
import type { Scene } from './schema';

/** The value at a dotted path such as `anneal.delta.start` or `target.modes.3.sd`. */
export function valueAt(root: unknown, path: string): unknown {
  return path.split('.').reduce<unknown>((node, key) => childOf(node, key), root);
}

function childOf(node: unknown, key: string): unknown {
  const isBranch = isRecord(node) || (Array.isArray(node) && /^\d+$/.test(key));
  return isBranch && Object.hasOwn(node, key) ? Reflect.get(node, key) : undefined;
}

/** The dotted path of every setting in a scene. A list counts as one setting. */
export function settingPaths(node: unknown, prefix = ''): string[] {
  if (!isRecord(node)) return [prefix];
  return Object.keys(node).flatMap((key) =>
    settingPaths(node[key], prefix ? `${prefix}.${key}` : key),
  );
}

/** Unlike `structuredClone`, this lets a target's functions through. */
function copyOf<T>(value: T): T {
  if (Array.isArray(value)) return value.map(copyOf) as T;
  if (!isRecord(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, copyOf(part)])) as T;
}

/** A copy with one existing setting replaced. Pass it to `parseScene` after the last change. */
export function withSetting(scene: Scene, path: string, value: unknown): Scene {
  if (valueAt(scene, path) === undefined) {
    throw new InputError(unknownName('setting', path, settingPaths(scene)));
  }
  const copy = copyOf(scene);
  const keys = path.split('.');
  const parent = keys.slice(0, -1).reduce<unknown>(childOf, copy);
  Reflect.set(parent as object, keys[keys.length - 1], value);
  // Dropping coordinates drops them from the reference too.
  if (path === 'target.dimension' && typeof value === 'number' && value >= 1) {
    const { centre } = scene.reference;
    if (Array.isArray(centre)) copy.reference.centre = centre.slice(0, value);
  }
  return copy;
}

/** Reads a typed number: 0.5, 0,5, 1e-3 or −2. "10,000" could be either 10 or 10000. */
export function parseNumber(text: string, { whole = false } = {}): number {
  const typed = text.trim().replace(/−/g, '-');
  const grouped = /^[+-]?[1-9]\d{0,2}([,.\s_']\d{3})+$/.test(typed);
  if (whole && grouped) return Number(typed.replace(/[,.\s_']/g, ''));
  if (grouped && /^[^,]+,\d{3}$/.test(typed)) {
    throw new InputError(
      `${quote(text)} is ambiguous. Write ${typed.replace(',', '')} or ${typed.replace(',', '.')}.`,
    );
  }
  const plain = typed.replace(',', '.');
  if (!/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(plain) || !Number.isFinite(Number(plain))) {
    throw new InputError(`${quote(text)} is not a number. Write it like 0.5, 0,5 or 1e-3.`);
  }
  return Number(plain);
}
