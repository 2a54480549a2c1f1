import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { giveUp, ROOT, succeeds } from './shell.js';

const lockedPackages = (path) =>
  existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')).packages : {};

// ESLint warns of Node 22.12 and 23, which need it for nothing but the lint.
const INSTALL = 'npm ci --include=dev --no-audit --no-fund --loglevel=error';

/** Installs a folder's packages if any is missing, or differs from its lock file. */
export function ensureDependencies(folder = '.') {
  const cwd = join(ROOT, folder);
  const installed = lockedPackages(join(cwd, 'node_modules/.package-lock.json'));
  const isCurrent = Object.entries(lockedPackages(join(cwd, 'package-lock.json'))).every(
    ([path, { version, optional }]) => !path || optional || installed[path]?.version === version,
  );
  if (isCurrent) return;
  console.error(`Installing dependencies${folder === '.' ? '' : ` in ${folder}`}…`);
  if (!succeeds(INSTALL, { cwd, env: { ALMC_ODE_SKIP_BUILD: '1' } })) {
    giveUp(`"npm ci" failed in ${cwd}. Run it yourself to see why.`);
  }
}
