import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from '@playwright/test';
import { preview } from 'vite';
import { dawnEnvironment } from '../../src/tasks/browser.js';
import { ROOT } from '../../src/tasks/shell.js';

const env = { ...process.env, ...dawnEnvironment(), FORCE_COLOR: '0' };
const RUN = 'npx --no almc-ode run --preset mixture-20 --particles 300 --samples 300 --out out';
const PROGRAM = `
import { presetScene, run, score, type RunResult } from 'almc-ode';
const scene = presetScene('mixture-20', { particles: 1000, samples: 1000 });
const result: RunResult = await run(scene);
console.log(result.engine, score(scene, result.samples, { metrics: [] }).coverage?.modesFound);
// @ts-expect-error: this is only an error if the types arrived.
export const wrong: string = result.scene.anneal.steps;
`;

let folder;
test.beforeEach(() => {
  folder = fs.mkdtempSync(join(tmpdir(), 'almc-ode-user-'));
  write('package.json', '{ "type": "module", "private": true }');
});
test.afterEach(() => fs.rmSync(folder, { recursive: true, force: true }));

const write = (name, text) => fs.writeFileSync(join(folder, name), text);
const tool = (name) => JSON.stringify(join(ROOT, 'node_modules/.bin', name));
const engineUsed = () =>
  JSON.parse(fs.readFileSync(join(folder, 'out/summary.json'), 'utf8')).engine;

function shell(command, { cwd = folder, status = 0 } = {}) {
  const result = spawnSync(command, { cwd, env, shell: true, encoding: 'utf8' });
  expect(result.status, `${command}\n${result.stdout}${result.stderr}`).toBe(status);
  return result;
}

function installTarball(flags = '') {
  shell(`npm pack --pack-destination ${JSON.stringify(folder)}`, { cwd: ROOT });
  shell(`npm install ${flags} ./${fs.readdirSync(folder).find((name) => name.endsWith('.tgz'))}`);
}

async function expectPageToBeServed(page) {
  // Started without npx, whose children outlive it.
  const server = spawn(process.execPath, ['node_modules/almc-ode/dist/cli.js'], {
    cwd: folder,
    env,
  });
  try {
    const [greeting] = await once(server.stdout, 'data');
    await page.goto(/http:\/\/127\.0\.0\.1:\d+\//.exec(greeting)[0]);
    await expect(page.locator('[data-phase]')).toHaveAttribute('data-phase', /anneal|flow|done/);
    await page.goto('about:blank');
  } finally {
    server.kill();
  }
}

test(
  'from a tarball: the command, and the library in Node and Vite',
  { tag: '@webgpu' },
  async ({ page }) => {
    installTarball();
    await expectPageToBeServed(page);
    shell(`${RUN} --engine gpu`);
    expect(engineUsed()).toBe('gpu');

    write('main.ts', PROGRAM);
    const tsc = `${tool('tsc')} main.ts --strict --target es2022`;
    shell(`${tsc} --module nodenext --outDir built`);
    expect(shell('node built/main.js').stdout).toBe('gpu 20\n');

    shell(`${tsc} --module esnext --moduleResolution bundler --noEmit`);
    write('index.html', '<script type="module" src="./main.ts"></script>');
    expect(shell(`${tool('vite')} build`).stderr).not.toContain('externalized');
    const app = await preview({ root: folder, preview: { host: '127.0.0.1', port: 0 } });
    try {
      const printed = page.waitForEvent('console', (message) => message.type() === 'log');
      await page.goto(app.resolvedUrls.local[0]);
      expect((await printed).text()).toBe('gpu 20');
    } finally {
      await app.close();
    }
  },
);

test('from a tarball, without Dawn', () => {
  installTarball('--omit=optional');
  expect(shell(`${RUN} --engine gpu`, { status: 1 }).stderr).toContain('optional package "webgpu"');
  expect(shell(RUN).stderr).toContain('Running on the CPU');
  expect(engineUsed()).toBe('cpu');
});

test('from a git URL, which builds the last commit', async ({ page }) => {
  shell(`npm install "git+${pathToFileURL(ROOT)}"`);
  await expectPageToBeServed(page);
  shell(`${RUN} --engine cpu`);
  write('main.ts', PROGRAM);
  shell(`${tool('tsc')} main.ts --strict --target es2022 --module nodenext --outDir built`);
  expect(shell('node built/main.js').stdout).toBe('gpu 20\n');
});

test('in a fresh clone, the command installs itself and keeps relative paths', () => {
  shell(`git clone --quiet ${JSON.stringify(ROOT)} clone`);
  write('clone/docs/two.csv', 'x,y\n2.18,5.76\n8.67,9.59\n');
  const cwd = join(folder, 'clone/docs');
  const { stdout } = shell('npm run -s cli -- score two.csv --preset mixture-20', { cwd });
  expect(JSON.parse(stdout)).toMatchObject({ rows: 2, modesFound: 2 });
});
