import { expect, test, vi } from 'vitest';
import { createGpuEngine } from './engines/gpu/gpu-engine';
import { run } from './run';
import { EngineError } from './sampler/run-types';

vi.mock('./engines/gpu/gpu-engine', { spy: true });

/** Destroys the real device once the anneal is under way, so many times. */
function losingTheDevice(engine, times) {
  const onFrame = ({ phase, step }) => {
    if (phase === 'anneal' && step === 1 && times-- > 0)
      vi.mocked(createGpuEngine).mock.settledResults.at(-1).value.device.handle.destroy();
  };
  return run({ preset: 'mixture-20', particles: 50, samples: 50 }, { engine, onFrame });
}

const messagesOf = ({ notices }) => notices.map(({ message }) => message.split('.')[0]);

test('a lost device is replaced, and the run says so', async () => {
  const result = await losingTheDevice('gpu', 1);
  expect([result.engine, result.samples.count]).toEqual(['gpu', 50]);
  expect(messagesOf(result)).toEqual(['Starting again on a new device']);
});

test('auto goes to the CPU when the new device is lost too', async () => {
  const result = await losingTheDevice('auto', 2);
  expect([result.engine, result.samples.count]).toEqual(['cpu', 50]);
  expect(messagesOf(result).at(-1)).toBe('Starting again on the CPU');
});

test('gpu does not', async () => {
  await expect(losingTheDevice('gpu', 2)).rejects.toThrow(EngineError);
});
