import type { TargetSpec } from '../scene/schema';

const identities = new WeakMap<object, number>();
let functionsSeen = 0;

/** Text that is equal only for equal targets. JSON alone would drop a function. */
export function targetKey(spec: TargetSpec): string {
  return JSON.stringify(spec, (_key, value: unknown) => {
    if (typeof value !== 'function') return value;
    if (!identities.has(value)) identities.set(value, ++functionsSeen);
    return identities.get(value);
  });
}
