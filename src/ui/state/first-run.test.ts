import { expect, it } from 'vitest';
import { presetScene } from '../../scene/presets';
import { growFirstRun, grown } from './first-run';
import { writeRun } from './run-store';
import { reseed, useScene } from './scene-store';

const finish = async (seconds) =>
  writeRun({ run: { scene: useScene.getState().scene, result: { seconds } } });

it('never grows past the time wanted or a million points', () => {
  const scene = presetScene('mixture-20', { particles: 10_000, samples: 10_000 });
  expect(grown(scene, 0.25, 1).particles).toBe(20_000);
  expect(grown(scene, 0.7, 1)).toBeNull();
  expect(grown({ ...scene, particles: 500_000 }, 0.01, 1).particles).toBe(1_000_000);
});

it('grows the first run on a GPU alone, and only until the user edits it', async () => {
  const particles = () => useScene.getState().scene.particles;
  const first = particles();
  writeRun({ engine: { hardware: 'cpu' } });
  growFirstRun();
  await finish(0.01);
  expect(particles()).toBe(first);
  writeRun({ engine: { hardware: 'gpu' } });
  growFirstRun();
  await finish(0.25);
  expect(particles()).toBe(2 * first);
  reseed();
  await finish(0.01);
  expect(particles()).toBe(2 * first);
});
