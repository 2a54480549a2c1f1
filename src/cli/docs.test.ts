import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import * as library from '../index';
import { readSceneFile } from '../io/scene-file';
import { settingPaths } from '../scene/settings';
import { ROOT } from '../tasks/shell.js';
import { ensureBuilt } from '../tasks/targets.js';
import { builtCommand, NO_ADAPTER, posixShell, scratchFolder, start } from '../testing/cli';
import { runCommand } from './run-command';
import { scoreCommand } from './score-command';
import { serveCommand } from './serve-command';

const [CLI, FILES] = ['cli', 'files'].map((name) =>
  readFileSync(join(ROOT, `docs/${name}.md`), 'utf8'),
);

const examples = (page, language) =>
  Array.from(
    page.matchAll(new RegExp(`\`\`\`${language}\n([^]*?)\`\`\``, 'g')),
    (match) => match[1],
  );
const unmentioned = (page, names) => names.filter((name) => !page.includes(`\`${name}`));

test('the shell examples run, and every field that they write is described', async () => {
  const cwd = scratchFolder();
  const script = ['almc() { "$NODE" "$COMMAND" "$@"; }', ...examples(CLI, 'sh')].join('\n');
  const env = { ...NO_ADAPTER, NODE: process.execPath, COMMAND: builtCommand() };
  const args = ['-ec', script.replace(/^almc-ode /gm, 'almc ')];
  const { status, stdout, stderr } = await start(posixShell(), args, { cwd, env }).done;
  expect(status, stderr).toBe(0);
  expect(stdout).toContain('"modesFound": 20');
  const summary = JSON.parse(readFileSync(join(cwd, 'more/summary.json'), 'utf8'));
  expect(unmentioned(FILES, Object.keys({ ...summary, ...summary.score }))).toEqual([]);
});

test('the library example runs against the built package', async () => {
  ensureBuilt('library');
  const cwd = scratchFolder();
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(ROOT, join(cwd, 'node_modules/almc-ode'), 'junction');
  writeFileSync(join(cwd, 'example.mjs'), examples(CLI, 'js')[0]);
  const { status, stdout, stderr } = await start(process.execPath, ['example.mjs'], {
    cwd,
    env: NO_ADAPTER,
  }).done;
  expect(status, stderr).toBe(0);
  const [verdict, logZs, modesFound] = stdout.trim().split('\n');
  const [estimate, exact] = logZs.split(' ').map(Number);
  expect(verdict).toContain('20 modes');
  expect(exact).toBeCloseTo(Math.log(6 * Math.PI), 3);
  expect(Math.abs(estimate - exact)).toBeLessThan(0.25);
  expect(modesFound).toBe('2');
});

test('the example scenes open', () => {
  const scenes = examples(FILES, 'json').map((text) => readSceneFile(Buffer.from(text)));
  expect(scenes.map(({ target }) => target.modes.length)).toEqual([20, 2]);
});

test('every flag, export, setting and limit is in the manual', () => {
  const flags = [runCommand(), scoreCommand(), serveCommand()].flatMap(({ options }) => options);
  expect(unmentioned(CLI, [...flags.map(({ long }) => long), ...Object.keys(library)])).toEqual([]);
  const settings = library.PRESETS.flatMap(({ scene }) => settingPaths(scene));
  expect(
    unmentioned(
      FILES,
      settings.filter((path) => !path.includes('parameters.')),
    ),
  ).toEqual([]);
  for (const [name, limit] of Object.entries(library.LIMITS)) {
    expect(FILES).toMatch(new RegExp(`\\| ${limit.toLocaleString('en')} +\\| \`${name}\``));
  }
});
