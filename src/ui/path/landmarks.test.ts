import { expect, test } from 'vitest';
import { presetScene } from '../../scene/presets';
import { freezeLambdas } from './freezes';
import { splitLambdas } from './splits';

function splitsOf(places, scale = 1000) {
  const modes = places.map((x) => ({ mean: [x, 0], sd: 0.1, weight: 1 }));
  const scene = presetScene('mixture-20', { target: { modes }, reference: { scale } });
  return splitLambdas(
    scene,
    modes.map(({ mean }) => mean),
  );
}

test('a mode splits off when the valley to its nearest neighbour is half its height', () => {
  // Under a flat reference the valley is λ (gap² / 8s² − log 2) deep.
  const exact = (gap) => Math.LN2 / (gap ** 2 / 0.08 - Math.LN2);
  splitsOf([-4, 0, 1]).forEach((lambda, mode) =>
    expect(lambda / exact(mode === 0 ? 4 : 1)).toBeCloseTo(1, 1),
  );
  expect(splitsOf([-2, 2], 1)[0]).toBeGreaterThan(2 * exact(4));
  expect(splitsOf([0, 0.2, 5])).toEqual([null, null, expect.any(Number)]);
  expect(splitsOf([0])).toEqual([null]);
});

const frame = (step, xs, parents?) => ({
  step,
  lambda: step / 4,
  points: { dimension: 1, count: xs.length, positions: Float32Array.from(xs), parents },
});
const CENTRES = [[0], [1], [2]];

test('a share freezes after the last step that its particles leave in', () => {
  const steps = [
    [0, 0, 1, 1],
    [1, 0, 1, 1],
    [1, 0, 0, 1],
    [1, 0, 0, 1],
    [1, 0, 0, 1],
  ];
  const freezes = (rows) =>
    freezeLambdas(
      rows.map((xs, step) => frame(step, xs)),
      CENTRES,
    );
  expect(freezes(steps)).toEqual([0.25, 0.5, null]);
  expect(freezes(steps.with(4, [1, 1, 0, 1]))).toEqual([null, 0.5, null]);
});

test('resampling is not mistaken for a move, even where a step’s points were not kept', () => {
  const start = { ...frame(0, [0, 1, 2]), resampled: true };
  const after = [frame(2, [2, 0, 1]), frame(3, [2, 0, 1])];
  for (const second of [frame(1, [2, 0, 1], [2, 0, 1]), { step: 1, lambda: 0.25 }])
    expect(freezeLambdas([start, second, ...after], CENTRES)).toEqual([0, 0, 0]);
});
