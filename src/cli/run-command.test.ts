import { readdirSync, readFileSync, watch, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import {
  almcOde,
  builtCommand,
  NO_ADAPTER,
  scratchFolder,
  start,
  startAlmcOde,
  IS_WINDOWS,
} from '../testing/cli';

const words = (line) => line.split(' ');
const SMALL = words('run --preset mixture-20 --particles 400 --samples 300 --out out');
const ON_CPU = [...SMALL, '--engine', 'cpu'];

function filesIn(cwd, out = 'out') {
  const read = (name) => [name, readFileSync(join(cwd, out, name), 'utf8')];
  return Object.fromEntries(readdirSync(join(cwd, out)).map(read));
}
const summaryIn = (cwd) => JSON.parse(filesIn(cwd)['summary.json']);
const linesOf = (text) => text.trimEnd().split('\n');

test('a run on Dawn writes its three files, and nothing of Dawn reaches standard output', async () => {
  const cwd = scratchFolder();
  const { status, stdout, stderr } = await almcOde([...SMALL, '--engine', 'gpu'], { cwd });
  expect(status, stderr).toBe(0);
  expect(stdout).toMatch(/^Wrote 300 samples to out \(gpu.*\nlog Z .*\n.*modes.*\n$/);
  expect(stderr).toMatch(/anneal 100%[^]*flow 100%/);
  const files = filesIn(cwd);
  expect(Object.keys(files).sort()).toEqual(['particles.csv', 'samples.csv', 'summary.json']);
  const [samples, particles] = [files['samples.csv'], files['particles.csv']].map(linesOf);
  expect([samples[0], samples.length]).toEqual(['x1,x2', 301]);
  expect([particles[0], particles.length]).toEqual(['x1,x2,log_weight', 401]);
  const summary = summaryIn(cwd);
  expect(summary).toMatchObject({ engine: 'gpu', kernels: 'dense', warnings: [], exactLogZ: 0 });
  expect(summary.score.modesFound).toBe(20);
  expect(Math.abs(summary.logZ)).toBeLessThan(0.4);

  const scored = await almcOde(words('score - --scene out/summary.json --max-points 100'), {
    cwd,
    input: files['particles.csv'],
  });
  expect(JSON.parse(scored.stdout).effectiveSize).toBeCloseTo(summary.ess, 1);
});

// Elsewhere Dawn does not use Vulkan, so its adapter cannot be hidden.
test.runIf(process.platform === 'linux')(
  'with no adapter, gpu fails and auto says so',
  async () => {
    const cwd = scratchFolder();
    const strict = await almcOde([...SMALL, '--engine', 'gpu'], { cwd, env: NO_ADAPTER });
    expect([strict.status, strict.stdout, readdirSync(cwd)]).toEqual([1, '', []]);
    const { status, stderr } = await almcOde(SMALL, { cwd, env: NO_ADAPTER });
    expect(status).toBe(0);
    expect(stderr).toContain('warning: Running on the CPU.');
    expect(summaryIn(cwd)).toMatchObject({
      engine: 'cpu',
      warnings: [{ code: 'engine-fallback' }],
    });
  },
);

test('a summary repeats its run, and a baseline leaves no stale particles', async () => {
  const cwd = scratchFolder();
  await almcOde(ON_CPU, { cwd });
  await almcOde(words('run out/summary.json --engine cpu --out again'), { cwd });
  expect(filesIn(cwd, 'again')['samples.csv']).toBe(filesIn(cwd)['samples.csv']);
  await almcOde([...ON_CPU, '--method', 'hmc'], { cwd });
  expect(filesIn(cwd)['particles.csv']).toBe('x1,x2,log_weight\n');
  expect(summaryIn(cwd)).toMatchObject({ logZ: null, ess: null, scene: { method: 'hmc' } });
});

test('imported points drive the flow with their weights', async () => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'two.csv'), 'a;b;p\n2,18;5,76;3\n8,67;9,59;1\n');
  await almcOde([...ON_CPU, ...words('--points two.csv --weight-column p')], { cwd });
  const { modesFound, shares } = summaryIn(cwd).score;
  expect(modesFound).toBe(2);
  expect(shares[0]).toBeCloseTo(0.75, 1);
});

test('a diverging run exits with 1, names the cause and writes nothing', async () => {
  const cwd = scratchFolder();
  const line = 'run --preset allen-cahn-as-printed --particles 20 --engine cpu --out out';
  const { status, stderr } = await almcOde(words(line), { cwd });
  expect([status, readdirSync(cwd)]).toEqual([1, []]);
  expect(stderr).toMatch(/error: .*stable/);
  expect(stderr).not.toMatch(/^\s+at /m);
});

describe('earlier output survives', () => {
  const EARLIER = { 'particles.csv': 'a', 'samples.csv': 'b', 'summary.json': 'c' };
  function folderWithOutput() {
    const cwd = scratchFolder();
    for (const [name, text] of Object.entries(EARLIER)) writeFileSync(join(cwd, name), text);
    return cwd;
  }

  test.skipIf(IS_WINDOWS)('a disk that fills during the second file', async () => {
    const cwd = folderWithOutput();
    const command = [process.execPath, builtCommand(), ...ON_CPU, ...words('--samples 20 --out .')];
    const limited = ['-c', 'ulimit -f 8 && exec "$@"', 'sh', ...command];
    const { status, stderr } = await start('sh', limited, { cwd }).done;
    expect(status).toBe(1);
    expect(stderr).toContain('error: Could not write to .: file too large.');
    expect(filesIn(cwd, '.')).toEqual(EARLIER);
  });

  test('Ctrl-C during the run', async () => {
    const cwd = folderWithOutput();
    const line = 'run --preset mixture-100d --engine cpu --out .';
    const { child, output, done } = startAlmcOde(words(line), { cwd });
    await vi.waitFor(() => expect(output.stderr).toContain('anneal'), 60_000);
    child.kill('SIGINT');
    expect((await done).signal).toBe('SIGINT');
    expect(filesIn(cwd, '.')).toEqual(EARLIER);
  });

  test.skipIf(IS_WINDOWS)('Ctrl-C while the files are written', async () => {
    const cwd = folderWithOutput();
    const line = `run --preset mixture-20 --engine cpu --method hmc --samples 300000 --set hmc.leapfrogSteps=1 --out .`;
    const { child, done } = startAlmcOde(words(line), { cwd });
    const watcher = watch(cwd, (_, name) => {
      if (name.startsWith('.samples.csv') && !child.killed) child.kill('SIGINT');
    });
    const { signal } = await done.finally(() => watcher.close());
    expect(signal).toBe('SIGINT');
    expect(filesIn(cwd, '.')).toEqual(EARLIER);
  });
});
