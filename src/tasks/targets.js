import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { giveUp, ROOT, succeeds } from './shell.js';

/** What can be built, and the file whose time says when it last was. */
export const TARGETS = {
  page: 'dist/page/index.html',
  cli: 'dist/cli.js',
  library: 'dist/index.js',
  types: 'dist/types/index.d.ts',
};

const SOURCES = [
  'src',
  'shaders',
  'public',
  'bench',
  'index.html',
  'vite.config.ts',
  'package.json',
  'package-lock.json',
];

function lastChange(path) {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats?.mtimeMs ?? 0;
  const names = readdirSync(path).filter((name) => name !== 'node_modules');
  return Math.max(stats.mtimeMs, ...names.map((name) => lastChange(join(path, name))));
}

/** Builds the targets that are missing, or older than a source. */
export function ensureBuilt(...names) {
  const changed = Math.max(...SOURCES.map((source) => lastChange(join(ROOT, source))));
  const stale = names.filter((name) => {
    const output = join(ROOT, TARGETS[name]);
    return !existsSync(output) || statSync(output).mtimeMs < changed;
  });
  if (stale.includes('page')) console.error('Building the page…');
  if (stale.length > 0 && !succeeds(`node src/tasks/build.js ${stale.join(' ')}`)) {
    giveUp('The build failed.');
  }
}
