import { expect, test } from 'vitest';
import { presetScene } from '../../scene/presets';
import { sizedForDevice } from '../state/device-size';
import { middleRun } from './measures';
import { describes, planSweep } from './sweep-plan';

const scene = presetScene('mixture-20', { seed: 7 });
const quick = sizedForDevice(scene).particles;
const plan = (changes) =>
  planSweep(scene, { path: 'reference.scale', from: 1, to: 100, values: 3, seeds: 2, ...changes });

test('every value runs at every seed, at the quick size', () => {
  expect(
    plan().runs.map(({ scene }) => [scene.reference.scale, scene.seed, scene.particles]),
  ).toEqual([7, 8].flatMap((seed) => [1, 10, 100].map((scale) => [scale, seed, quick])));
  expect(plan({ fullSize: true }).runs[0].scene.particles).toBeGreaterThan(quick);
});

test('a swept size is not cut, and whole numbers are not repeated', () => {
  expect(plan({ path: 'particles', from: 50, to: 5000 }).runs[2].scene.particles).toBe(5000);
  expect(plan({ path: 'anneal.steps', from: 3, to: 1, values: 9 }).values).toEqual([1, 2, 3]);
});

test('a range that cannot run is refused with the cause', () => {
  expect(() => plan({ from: -1 })).toThrow(/reference.scale must be at least/);
  expect(() => plan({ to: 1 })).toThrow(/must differ/);
  expect(() => plan({ path: 'hmc.stepSize' })).toThrow(/no effect/);
});

test('a sweep describes its own runs, and not a scene that has changed otherwise', () => {
  expect(describes(plan(), plan().runs[4].scene)).toBe(true);
  expect(describes(plan(), presetScene('mixture-20', { anneal: { steps: 3 } }))).toBe(false);
  expect(describes(plan(), presetScene('allen-cahn'))).toBe(false);
});

test('two settings run every pair, and either may be what a loaded cell changed', () => {
  const second = { path: 'anneal.steps', from: 4, to: 9, values: 2 };
  const grid = plan({ second, seeds: 1 });
  const pairs = [4, 9].flatMap((steps) => [1, 10, 100].map((scale) => [scale, steps]));
  expect(grid.runs.map(({ scene }) => [scene.reference.scale, scene.anneal.steps])).toEqual(pairs);
  expect(grid.runs.map(({ value, secondValue }) => [value, secondValue])).toEqual(pairs);
  expect(describes(grid, grid.runs[5].scene)).toBe(true);
  expect(() => plan({ second: { ...second, from: 0 } })).toThrow(/anneal.steps must be at least/);
  expect(() => plan({ second: { ...second, path: 'reference.scale' } })).toThrow(/must differ/);
});

test('a cell shows a run that was made, and failures count against it', () => {
  const middle = (values, higherIsBetter = false) =>
    middleRun(
      values.map((value) => ({ value })),
      { read: ({ value }) => value, higherIsBetter },
    ).value;
  expect([middle([3, 1, 2]), middle([1, 2]), middle([1, 2], true)]).toEqual([2, 2, 1]);
  expect([middle([undefined, 1, 2]), middle([undefined, 1, undefined])]).toEqual([2, undefined]);
});
