import { describe, expect, test } from 'vitest';
import { parseScene } from '../../scene/parse';
import { presetScene } from '../../scene/presets';
import { formulaSpec } from '../../targets/formula/compile';
import { cpuEngine, ENGINES } from '../../testing/engines';
import { column, mean, sd } from '../../testing/statistics';
import { sample } from '../sample';

const run = (engine, text, changes = {}) =>
  sample(
    engine,
    parseScene({ target: formulaSpec(text), particles: 512, samples: 256, ...changes }),
  );

const LOG_2_PI = Math.log(2 * Math.PI);

test.each([
  ['-abs(x) - 2*abs(y-1)', Math.LN2],
  ['-sqrt(x^2+y^2)', LOG_2_PI],
  ['-2*log(1+(x-3)^2) - y^2/2', 1.3705],
  ['-x^4 + 6*x^2 + x/2 - y^2/2', 10.2935],
  ['-(x-y)^2/(2*0.1^2) - (x+y-8)^2/18', Math.log(0.3 * Math.PI)],
  ['log(1 - ((x-6)^2 + (y+5)^2)/4)', LOG_2_PI],
  ['log(exp(-((x-1)^2+(y-1)^2)/(2*0.08^2))/0.08^2 + exp(-(x^2+y^2)/2))', Math.log(4 * Math.PI)],
])('%s needs no tuning', async (text, logZ) => {
  const result = await run(cpuEngine, text, { samples: 1 });
  expect(Math.abs(result.logZ - logZ)).toBeLessThan(0.1);
  expect(result.warnings).toEqual([]);
});

describe.each(ENGINES)('on the $name engine', ({ open }) => {
  test('a constant of ±1e7 moves log Z by just that, and changes no sample', async () => {
    const results = [];
    for (const constant of ['', '+ 1e7', '- 1e7'])
      results.push(await run(await open(), `-x^2/2 - y^2/2 ${constant}`));
    const [plain, raised, lowered] = results;
    expect(Math.abs(plain.logZ - LOG_2_PI)).toBeLessThan(0.05);
    expect(sd(column(plain.samples, 0))).toBeCloseTo(1, 0.7);
    expect(raised.logZ - 1e7).toBeCloseTo(plain.logZ, 7);
    expect(lowered.logZ + 1e7).toBeCloseTo(plain.logZ, 7);
    expect([raised.samples, lowered.samples]).toEqual([plain.samples, plain.samples]);
  });

  test('no sample leaves a bounded support, even one with its peak on the edge', async () => {
    const gamma = await run(await open(), '2*log(x) - x - y^2/2');
    expect(Math.abs(gamma.logZ - 1.6121)).toBeLessThan(0.1);
    expect(Math.abs(mean(column(gamma.samples, 0)) - 3)).toBeLessThan(0.25);
    const exponential = await run(await open(), '0*log(x) - x - y^2/2', {
      samples: 1000,
      particles: 256,
    });
    expect(Math.min(...column(exponential.samples, 0))).toBeGreaterThan(0);
  });

  test('a sum of exponentials keeps both its far modes', async () => {
    const { logZ, samples } = await run(
      await open(),
      'log(exp(-50*(x-4)^2) + exp(-50*(x+4)^2)) - y^2/2',
    );
    expect(Math.abs(logZ - 0.2284)).toBeLessThan(0.1);
    expect(Math.abs(mean(column(samples, 0).map(Math.sign)))).toBeLessThan(0.15);
  });

  test.each([
    ['log(-1-x^2) - y^2', /zero wherever it was tried/],
    ['x + y', /not to be normalisable/],
    ['0*x - y^2', /not to be normalisable/],
    ['-(x-y)^2', /not to be normalisable/],
    ['exp(x^2)', /not to be normalisable/],
    ['exp(-x^2-y^2)', /not to be normalisable.*log density is expected/],
  ])('%s is stopped with its cause', async (text, message) => {
    await expect(run(await open(), text)).rejects.toThrow(message);
  });
});

test('mass at the reference’s edge brings a warning, and the scale it suggests ends it', async () => {
  const text = '-((x-25)^2 + y^2)/8';
  const [warning] = (await run(cpuEngine, text, { samples: 1, reference: { kind: 'gaussian' } }))
    .warnings;
  expect(warning.code).toBe('reference-edge');
  const widened = await run(cpuEngine, text, {
    samples: 1,
    reference: { scale: warning.suggestedScale },
  });
  expect(widened.warnings).toEqual([]);
  expect(Math.abs(widened.logZ - Math.log(8 * Math.PI))).toBeLessThan(0.1);
});

test('the unequal mixture keeps its narrowest mode', async () => {
  const { logZ, samples } = await sample(
    cpuEngine,
    presetScene('mixture-20-unequal', { particles: 2000, samples: 500 }),
  );
  const ys = column(samples, 1);
  const share = mean(
    column(samples, 0).map((x, i) => Number(Math.hypot(x - 4.59, ys[i] - 5.6) < 0.2)),
  );
  expect(Math.abs(share / 0.184062 - 1)).toBeLessThan(0.25);
  expect(Math.abs(logZ)).toBeLessThan(0.05);
});
