import { expect, test, vi } from 'vitest';
import { createGpuEngine } from '../engines/gpu/gpu-engine';
import { EngineError } from '../sampler/run-types';
import { presetScene } from '../scene/presets';
import { runWithFallback } from './run-with-fallback';

vi.mock('../engines/gpu/gpu-engine', { spy: true });

const scene = presetScene('mixture-20', { particles: 50, samples: 50 });

/** Destroys the real device once the anneal is under way. */
function losingTheDevice() {
  return {
    onFallback: vi.fn(),
    onFrame({ step }) {
      if (step === 1)
        vi.mocked(createGpuEngine).mock.settledResults.at(-1).value.device.handle.destroy();
    },
  };
}

test('auto starts again on the CPU when the device is lost, and says so', async () => {
  const options = losingTheDevice();
  const result = await runWithFallback(scene, 'auto', options);
  expect([result.engine, result.samples.count]).toEqual(['cpu', 50]);
  expect(options.onFallback.mock.calls).toEqual([[expect.stringContaining('again on the CPU')]]);
});

test('gpu does not', async () => {
  await expect(runWithFallback(scene, 'gpu', losingTheDevice())).rejects.toThrow(EngineError);
});
