import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { start } from '../testing/cli';
import { ROOT } from './shell.js';

const read = (...path) => JSON.parse(readFileSync(join(ROOT, ...path), 'utf8'));

test.each(['.', 'bench'])(
  'the lock file in %s names no registry and no unreviewed script',
  (folder) => {
    const packages = Object.entries(read(folder, 'package-lock.json').packages).slice(1);
    expect(packages.filter(([, { resolved }]) => resolved)).toEqual([]);
    const scripted = packages
      .filter(([, { hasInstallScript }]) => hasInstallScript)
      .map(([path]) => path.split('node_modules/').at(-1));
    expect(Object.keys(read(folder, 'package.json').allowScripts)).toEqual(
      expect.arrayContaining(scripted),
    );
  },
);

test("a first start installs none of the benchmark's libraries", () => {
  const { packages } = read('package-lock.json');
  const peers = Object.keys(read('bench/package.json').dependencies);
  expect(peers.filter((name) => `node_modules/${name}` in packages)).toEqual([]);
});

test('where Dawn cannot load, the tests fail and say why', async () => {
  const oldSystem = "process.dlopen=()=>{throw Error('GLIBC_2.34 not found')}";
  const args = ['--import', `data:text/javascript,${oldSystem}`, 'src/tasks/check-dawn.js'];
  const { status, stderr } = await start(process.execPath, args, { cwd: ROOT }).done;
  expect(status).toBe(1);
  expect(stderr).toMatch(/Dawn .* did not start: GLIBC_2\.34 not found/);
});
