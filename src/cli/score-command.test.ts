import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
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
