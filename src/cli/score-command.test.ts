import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { randomStream } from '../numerics/random';
import { almcOde, scratchFolder } from '../testing/cli';
import { randomCloud } from '../testing/clouds';

/** Two CODA chains of a standard Gaussian in 2-D, and their index. */
function codaFolder() {
  const cwd = scratchFolder();
  for (const chain of [1, 2]) {
    const lines = Array.from(randomCloud(chain, 300, 2).positions, (x, at) => `${at % 300} ${x}`);
    writeFileSync(join(cwd, `CODAchain${chain}.txt`), lines.join('\n'));
  }
  writeFileSync(join(cwd, 'CODAindex.txt'), 'u 1 300\nv 301 600\n');
  return cwd;
}
const flags = (formula) => ['--formula', formula, '--max-points', '100', '--check'];

test('chains find their index, and an index finds its chains', async () => {
  const cwd = codaFolder();
  for (const files of [['CODAchain1.txt', './CODAchain2.txt'], ['CODAindex.txt']]) {
    const args = ['score', ...files, ...flags('-x^2/2 - y^2/2')];
    const { status, stdout, stderr } = await almcOde(args, { cwd });
    expect(status, stderr).toBe(0);
    expect(stderr).toContain('600 rows of "u", "v" in 2 chains');
    expect(JSON.parse(stdout)).toMatchObject({ truth: 'exact', chains: { count: 2, mixed: true } });
  }
});

test('--check exits with 1 when a mode is missed, and the score says where', async () => {
  const formula = 'logsumexp(-x^2/2, log(3) - (x-9)^2/2) - y^2/2';
  const args = ['score', 'CODAchain1.txt', ...flags(formula)];
  const { status, stdout, stderr } = await almcOde(args, { cwd: codaFolder() });
  expect(status).toBe(1);
  expect(stderr).toContain('The verdict is bad.');
  const { rows, missedModes } = JSON.parse(stdout);
  expect(rows).toBe(300);
  expect(missedModes).toMatchObject([
    { place: [expect.closeTo(9, 0), expect.closeTo(0, 0)], share: expect.closeTo(0.75, 3) },
  ]);
});

test("a Stan model's columns are matched by name, on the constrained scale", async () => {
  const cwd = scratchFolder();
  const program = `parameters { real<lower=0> sigma; simplex[2] p; }
    transformed parameters { real precision = 1 / sigma^2; real one = sum(p); }
    model { sigma ~ lognormal(0, 0.5); }`;
  writeFileSync(join(cwd, 'model.stan'), program);
  const random = randomStream(1, 'test draws');
  const rows = Array.from({ length: 800 }, () => {
    const p = random.uniform();
    return [1 - p, Math.exp(0.5 * random.normal()), p].map((x) => x.toPrecision(6)).join();
  });
  writeFileSync(join(cwd, 'draws.csv'), ['"p[2]",sigma,"p[1]"', ...rows].join('\n'));
  const args = ['score', 'draws.csv', '--model', 'model.stan', '--max-points', '200', '--check'];
  const { status, stdout, stderr } = await almcOde(args, { cwd });
  expect(status, stderr).toBe(0);
  expect(stderr).toContain('"sigma", "p[1]", "p[2]"');
  expect(JSON.parse(stdout)).toMatchObject({ truth: 'estimated', modesFound: 1, modeCount: 1 });
});
