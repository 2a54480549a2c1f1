import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** Runs one of these scripts' own commands in the checkout. Its output goes to standard error. */
export function succeeds(command, env = {}) {
  const options = { cwd: ROOT, env: { ...process.env, ...env }, stdio: ['ignore', 2, 2] };
  return spawnSync(command, { ...options, shell: true }).status === 0;
}

export function giveUp(message) {
  console.error(`error: ${message}`);
  process.exit(1);
}
