import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { createCpuEngine } from '../../engines/cpu/cpu-engine';
import { RunError } from '../../sampler/run-types';
import { reproduceCommand } from './command';
import { planSeries } from './experiments';
import { formatTables } from './format';
import { measure } from './measure';
import { loadRun, saveRun } from './store';
import { statisticsOf, summarise } from './summarise';

let out;
beforeEach(() => {
  out = mkdtempSync(join(tmpdir(), 'almc-ode-reproduce-'));
});
afterEach(() => {
  vi.restoreAllMocks();
  rmSync(out, { recursive: true });
});

async function reproduce(flags) {
  const printed = vi.spyOn(process.stdout, 'write').mockReturnValue(true).mockClear();
  vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  await reproduceCommand().parseAsync(['--out', out, '--engine', 'cpu', ...flags.split(' ')], {
    from: 'user',
  });
  return printed.mock.calls.map(([text]) => text).join('');
}

const results = () => JSON.parse(readFileSync(join(out, 'results-quick.json'), 'utf8'));

test('the plan holds the paper’s columns, at its sizes, from seed 1', () => {
  const plan = planSeries({});
  expect(
    plan.map(({ method, scenes }) => `${method} ${scenes.length}×${scenes[0].samples}`),
  ).toEqual([
    ...['almc-ode 20×10000', 'mc-ode 20×10000', 'hmc 20×10000'],
    ...['almc-ode 10×10000', 'hmc 10×10000'],
    ...['almc-ode 5×1000', 'mc-ode 5×1000', 'hmc 5×1000'],
  ]);
  expect(plan.at(-1).scenes.map(({ seed }) => seed)).toEqual([1, 2, 3, 4, 5]);
});

test('separate calls fill one folder, and a later one prints it all', async () => {
  await reproduce('--quick --table mixture-20 --method almc-ode --replicates 1');
  await reproduce('--quick --table mixture-20 --method hmc --replicates 1');
  const text = await reproduce('--quick --stored');
  expect(text).toContain('ALMC-ODE, n = 1,000, N = 500: 1 of 2 runs on cpu');
  expect(text).toContain('MC-ODE, N = 500: 0 of 2 runs');
  expect(text).toMatch(/Acceptance rate +0\.9659 ± 0\.0131 +0\.9\d+ +–/);
  const [almc, , hmc] = results().series.map(({ runs }) => runs[0]);
  expect(almc.values.modesFound).toBe(20);
  expect(almc.values.energyDistance).toBeLessThan(3 * almc.floors.energyDistance);
  expect(hmc.values.energyDistance).toBeGreaterThan(1);
});

test('a stored run is reused, and a damaged one is made again', async () => {
  const flags = '--quick --table allen-cahn --method hmc';
  await reproduce(flags);
  const before = results().series[0].runs;
  const [, second] = readdirSync(join(out, 'runs')).sort();
  writeFileSync(join(out, 'runs', second), '{"seed": 2');
  const { scenes } = planSeries({ quick: true, table: 'allen-cahn', method: 'hmc' })[0];
  await saveRun(out, scenes[0], { ...before[0], engine: 'gpu', device: 'a card' });

  expect(await reproduce(flags)).toContain('2 runs, 1 on gpu (a card), 1 on cpu');
  expect(results().series[0].runs[1].values).toEqual(before[1].values);
  expect(loadRun(out, { ...scenes[0], hmc: { ...scenes[0].hmc, burnIn: 1 } })).toBeNull();
});

test('a baseline that breaks down is reported in its table', async () => {
  const [series] = planSeries({ quick: true, method: 'mc-ode', replicates: 1 });
  const broken = {
    ...createCpuEngine(),
    createFlow: () => Promise.reject(new RunError('diverged', 'It flew away.')),
  };
  const record = await measure(broken, series.scenes[0], [], () => {});
  expect(formatTables([summarise(series, [record])], true)).toContain(
    'Seed 1 failed: It flew away.',
  );
});

test.each([
  ['--table mixture-100d --method mc-ode', /no mc-ode column/],
  ['--table mixture20', /Did you mean "mixture-20"/],
  ['--replicates 0', /from 1 to 1,000/],
  ['--stored', /holds none/],
])('%s is refused', (flags, message) => expect(reproduce(flags)).rejects.toThrow(message));

test('runs are summed up by mean, sample sd and median', () => {
  expect(statisticsOf([9, 1, 2, 4])).toEqual({ mean: 4, sd: Math.sqrt(38 / 3), median: 3 });
  expect(statisticsOf([7])).toEqual({ mean: 7, sd: null, median: 7 });
});
