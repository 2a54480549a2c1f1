import { beforeEach, expect, it } from 'vitest';
import { PRESETS, presetScene } from '../../scene/presets';
import { heavyWarning } from './cost';
import { DEVICE_PROFILES } from './device-profile';
import { sizedForDevice } from './device-size';
import { presetOf } from './preset-of';
import {
  editScene,
  loadPreset,
  redo,
  setSetting,
  trackPointer,
  undo,
  useScene,
} from './scene-store';

const current = () => useScene.getState().scene;

beforeEach(() => loadPreset('mixture-20', { particles: 100 }));

it('undoes a whole drag at once, and the next drag apart', () => {
  for (const drag of [
    [110, 120, 130],
    [140, 150],
  ]) {
    trackPointer(true);
    for (const particles of drag) setSetting('particles', particles);
    trackPointer(false);
  }
  const seen = [undo, undo, redo, redo].map((move) => (move(), current().particles));
  expect(seen).toEqual([130, 100, 130, 150]);
});

it('refuses a bad edit with the reason, and ignores an empty one', () => {
  const before = current();
  expect(setSetting('particles', 0)).toContain('at least 1');
  expect(editScene({ particles: 100 })).toBeNull();
  expect(current()).toBe(before);
});

it('knows a preset by its target, whatever the size and seed', () => {
  expect(presetOf(presetScene('allen-cahn-as-printed', { seed: 5, particles: 9 }))).toMatchObject({
    preset: { name: 'allen-cahn-as-printed' },
    unchanged: true,
  });
  expect(presetOf(presetScene('banana', { anneal: { steps: 3 } })).unchanged).toBe(false);
  expect(presetOf(presetScene('allen-cahn', { target: { tilt: 1 } }))).toBeNull();
});

it('asks before heavy work of any kind, but not before a working preset at the device’s size', () => {
  for (const { scene, knownFailure } of PRESETS)
    if (!knownFailure) expect(heavyWarning(sizedForDevice(scene), DEVICE_PROFILES.cpu)).toBeNull();
  for (const changes of [
    { particles: 2e6, kernels: 'dense' },
    { anneal: { steps: 1e5 } },
    { method: 'hmc', samples: 2e6, hmc: { leapfrogSteps: 1000 } },
    { method: 'mc-ode', mcOde: { draws: 5e4, steps: 1000 } },
  ])
    expect(heavyWarning(presetScene('mixture-20', changes), DEVICE_PROFILES.gpu)).toMatch(
      /about [\d,]+ (minutes|hours|days)/,
    );
});
