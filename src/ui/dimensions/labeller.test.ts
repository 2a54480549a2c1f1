import { afterEach, expect, it, vi } from 'vitest';
import { presetScene } from '../../scene/presets';
import { createLabeller } from './labeller';
import { runLayer } from './run-layer';

// A point's mode is its sign, and the worker answers after `delay`.
let delay = 20;
vi.mock('../worker/analysis-client', () => ({
  analyse: async (request) => {
    await new Promise((resolve) => setTimeout(resolve, delay));
    return request({
      modeLabels: (_, { positions }) => Int32Array.from(positions, (x) => +(x > 0)),
    });
  },
}));
afterEach(() => vi.useRealTimers());

it('never shows one step’s points in another’s colours, and never waits long for colours', async () => {
  vi.useFakeTimers();
  const frames = Array.from({ length: 30 }, (_, step) => {
    const positions = new Float32Array(step + 1).map((_, i) => Math.cos(step + i));
    return { phase: 'chain', step, points: { dimension: 1, count: step + 1, positions } };
  });
  const run = { frames, scene: presetScene('mixture-20'), method: 'hmc', result: null };
  const labeller = createLabeller(run.scene, () => {});
  const shown = [];
  for (let cursor = 0; cursor < 20; cursor++) {
    shown.push(runLayer(run, cursor, labeller, true));
    await vi.advanceTimersByTimeAsync(16);
  }
  shown.slice(2).forEach(({ sample, labels, frame }, at) => {
    expect([...labels]).toEqual([...sample.positions].map((x) => +(x > 0)));
    expect(at + 2 - frame.step).toBeLessThan(4);
  });

  await vi.advanceTimersByTimeAsync(100);
  delay = 5000;
  runLayer(run, 25, labeller, false);
  await vi.advanceTimersByTimeAsync(500);
  expect(runLayer(run, 25, labeller, false)).toMatchObject({ frame: { step: 25 }, labels: null });
});
