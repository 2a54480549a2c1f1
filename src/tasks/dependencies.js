import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { giveUp, ROOT, succeeds } from './shell.js';

const lockedPackages = (path) =>
  existsSync(join(ROOT, path)) ? JSON.parse(readFileSync(join(ROOT, path), 'utf8')).packages : {};

/** Installs the packages if any is missing, or differs from the lock file. */
export function ensureDependencies() {
  const installed = lockedPackages('node_modules/.package-lock.json');
  const isCurrent = Object.entries(lockedPackages('package-lock.json')).every(
    ([path, { version, optional }]) => !path || optional || installed[path]?.version === version,
  );
  if (isCurrent) return;
  console.error('Installing dependencies…');
  if (!succeeds('npm ci --include=dev --no-audit --no-fund', { ALMC_ODE_SKIP_BUILD: '1' })) {
    giveUp('"npm ci" failed. Run it yourself to see why.');
  }
}
