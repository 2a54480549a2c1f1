import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const harness = (name) => fileURLToPath(new URL(name, import.meta.url));

/** What another program prints. It throws if that fails. */
export function outside(program, args, options = {}) {
  const child = spawnSync(program, args, { encoding: 'utf8', maxBuffer: 1e8, ...options });
  if (child.status === 0) return child.stdout;
  throw new Error(`${program} did not run. ${child.error?.message ?? child.stderr.slice(-2000)}`);
}
