import { expect, test } from 'vitest';
import { withStepsForSamples } from './flow-steps';
import { parseScene } from './parse';
import { presetScene } from './presets';

const sized = (samples, rest = {}) => parseScene({ preset: 'mixture-20', samples, ...rest });

test('more samples get more flow steps, unless the scene gives its own', () => {
  expect([10_000, 100_000, 1_000_000].map((n) => sized(n).flow.steps)).toEqual([40, 80, 120]);
  const stored = sized(1_000_000, { flow: { steps: 40 } });
  expect(stored.flow.steps).toBe(40);
  expect(parseScene(stored)).toEqual(stored);
});

test('a preset that is given more samples follows the same rule', () => {
  expect(presetScene('mixture-20', { samples: 100_000 })).toEqual(sized(100_000));
  expect(presetScene('mixture-20', { samples: 100_000, flow: { steps: 30 } }).flow.steps).toBe(30);
});

test('going back to fewer samples gives the steps back', () => {
  expect(withStepsForSamples(sized(1_000_000), { ...sized(1_000_000), samples: 500 })).toEqual(
    sized(500),
  );
});
