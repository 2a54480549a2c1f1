import type { Patch } from './schema';

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** A copy of `base` with `patch` laid over it. It does not validate: see `parseScene`. */
export function patched<T>(base: T, patch: NoInfer<Patch<T>>): T {
  return overlay(base, patch) as T;
}

function overlay(base: unknown, patch: unknown): unknown {
  if (patch === undefined) return base;
  if (!isRecord(base) || !isRecord(patch)) return patch;
  // Targets of different kinds share no settings.
  if ('dimension' in base && patch.kind !== undefined && patch.kind !== base.kind) return patch;
  // A map keeps a key such as __proto__ as plain data, for validation to name.
  const merged = new Map(Object.entries(base));
  for (const [key, value] of Object.entries(patch))
    merged.set(key, overlay(merged.get(key), value));
  return Object.fromEntries(merged);
}
