import { describe, expect, test, vi } from 'vitest';
import { run } from '../run';
import { parseScene } from '../scene/parse';
import { formulaSpec } from '../targets/formula/compile';
import { randomCloud } from '../testing/clouds';
import { DRAWABLE, drawsOf } from '../testing/drawable.js';
import { checkRun, checkSamples, createChecker, surveySeed } from './check-samples';
import { score } from './score';

const typed = (text, settings = {}) => parseScene({ target: formulaSpec(text), ...settings });
const QUICK = { maxPoints: 200 };

describe('two modes of different widths in 5-D', () => {
  const scene = typed(DRAWABLE['two widths'].text);
  const checker = createChecker(scene);
  const check = async (fault) => (await checker)(drawsOf('two widths', 2000, 1, fault), QUICK);

  test('exact draws are good, by a truth that says it is estimated', async () => {
    const { truth, verdict, coverage, estimate } = await check({});
    expect([truth, verdict.level]).toEqual(['estimated', 'good']);
    expect(verdict.text).toMatch(/estimated.* \d+ and \d+ climbs.*narrow mode can still hide/);
    expect(estimate.logZ).toBeCloseTo(Math.log(2) + 2.5 * Math.log(2 * Math.PI), 1);
    for (const { trueShare, trueShareError } of coverage.modes) {
      expect(Math.abs(trueShare - 0.5)).toBeLessThan(3 * trueShareError);
      expect(trueShareError).toBeLessThan(0.02);
    }
  });

  test('the wide mode alone misses half the mass, and the other has its place', async () => {
    const { verdict, coverage } = await check({ lacksMode: true });
    expect(verdict.level).toBe('bad');
    expect(coverage.modes.filter(({ status }) => status === 'missed')).toMatchObject([
      { centre: Array(5).fill(expect.closeTo(2, 2)), trueShare: expect.closeTo(0.5, 1) },
    ]);
  });

  test('widths of 0.7 are too narrow', async () => {
    expect((await check({ width: 0.7 })).verdict.text).toContain('too narrow');
  });

  test('`score` makes no survey', () => {
    expect(score(scene, drawsOf('two widths', 50, 1))).toMatchObject({
      truth: null,
      coverage: null,
    });
  });
});

test('points that find a mode which the survey cannot are not blamed for it', async () => {
  const hidden = 'logsumexp(-sum(i=1..4, x[i]^2)/2, 4*log(1e4) - sum(i=1..4, (x[i]-1)^2)/2e-8)';
  const points = randomCloud(1, 600, 4);
  points.positions.forEach((z, at) => (points.positions[at] = at % 8 < 4 ? z : 1 + 1e-4 * z));
  const { verdict } = await checkSamples(typed(hidden), points, QUICK);
  expect(verdict.level).toBe('unknown');
  expect(verdict.text).toContain('a heavy mode that it did not find');
});

test('a density with no finite integral gives no verdict, and the reason', async () => {
  const { truth, verdict } = await checkSamples(typed('x1 - x2^2 - x3^2'), randomCloud(1, 50, 3));
  expect([truth, verdict.level]).toEqual([null, 'unknown']);
  expect(verdict.text).toContain('the survey of the target failed');
});

test('bad points are refused before any survey', async () => {
  const onSurvey = vi.fn();
  const checking = checkSamples(typed('-x1^2 - x2^2 - x3^2'), randomCloud(1, 50, 2), { onSurvey });
  await expect(checking).rejects.toThrow('2 coordinates');
  expect(onSurvey).not.toHaveBeenCalled();
});

test('our own run is checked by a survey with another seed', async () => {
  const seed = surveySeed();
  expect(surveySeed(seed)).not.toBe(seed);
  const scene = typed('-(x1^2 + x2^2 + x3^2)/2', { seed, particles: 600, samples: 300 });
  const checked = await checkRun(await run(scene, { engine: 'cpu' }), QUICK);
  expect(checked).toMatchObject({ truth: 'estimated', verdict: { level: 'good' } });
});
