import { expect, test } from 'vitest';
import { run } from '../../run';
import { parseScene } from '../../scene/parse';
import { presetScene } from '../../scene/presets';
import { freeze, scheduleCurve } from './schedule-curve';

test.each([
  ['lambda', 'adaptive'],
  ['delta', 'adaptive'],
  ['lambda', 'linear'],
])('freezing %s, with δ %s, repeats the run exactly', async (name, shape) => {
  const scene = presetScene('mixture-20-unequal', {
    particles: 40,
    samples: 10,
    anneal: { delta: { shape } },
  });
  const first = await run(scene, { engine: 'cpu' });
  const frozen = parseScene(freeze(scene, name, first.schedule));
  expect(frozen.anneal[name].shape).toBe('custom');
  const second = await run(frozen, { engine: 'cpu' });
  expect(second.schedule).toEqual(first.schedule);
  expect(second.samples).toEqual(first.samples);
});

test('the unstable region ends at 2 over the curvature, where that is known', () => {
  // The 20 modes have sd 0.1, so curvature 100.
  expect(scheduleCurve(presetScene('mixture-20'), 'delta').limit.at(-1)[1]).toBeCloseTo(0.02, 12);
  const formula = presetScene('banana', { anneal: { lambda: { shape: 'linear' } } });
  expect(scheduleCurve(formula, 'delta').limit).toEqual([]);
});
