import { expect, test, vi } from 'vitest';
import { sample } from '../../sampler/sample';
import { presetScene } from '../../scene/presets';
import { openEngine } from '../open-engine';
import { loadDawn } from './dawn';
import { createGpuEngine } from './gpu-engine';
import { Pacer } from './pacer';

const small = presetScene('mixture-20', {
  particles: 100,
  samples: 50,
  anneal: { steps: 10 },
  flow: { steps: 4 },
});
const freshEngine = async () => createGpuEngine(await loadDawn(), async () => 1);

test.each(['anneal', 'flow'])('losing the device mid-%s is named', async (phase) => {
  const engine = await freshEngine();
  const onFrame = (frame) =>
    frame.phase === phase && frame.step === 2 && engine.device.handle.destroy();
  await expect(sample(engine, small, { onFrame })).rejects.toMatchObject({
    name: 'EngineError',
    code: 'device-lost',
  });
});

test('a shader that does not compile is named', async () => {
  const engine = await freshEngine();
  await expect(engine.device.compile('broken', ['fn main( {'], {})).rejects.toMatchObject({
    code: 'pipeline',
    message: expect.stringContaining('broken shader'),
  });
  engine.dispose();
});

test('every buffer is released, whether a run ends, fails or is cancelled', async () => {
  const engine = await freshEngine();
  const { handle } = engine.device;
  const live = new Set();
  const createBuffer = handle.createBuffer.bind(handle);
  handle.createBuffer = (descriptor) => {
    const buffer = createBuffer(descriptor);
    const destroy = buffer.destroy.bind(buffer);
    buffer.destroy = () => void (live.delete(buffer), destroy());
    live.add(buffer);
    return buffer;
  };
  await sample(
    engine,
    { ...small, kernels: 'tree' },
    { onFrame: () => expect(live.size).toBeLessThan(40) },
  );
  const unstable = presetScene('mixture-20', {
    particles: 100,
    anneal: { delta: { shape: 'constant', start: 1e4 } },
  });
  await expect(sample(engine, unstable)).rejects.toMatchObject({ code: 'diverged' });
  const stop = new AbortController();
  const onFrame = (frame) => frame.phase === 'flow' && live.size > 0 && stop.abort();
  await expect(sample(engine, small, { signal: stop.signal, onFrame })).rejects.toMatchObject({
    name: 'AbortError',
  });
  expect(live.size).toBe(0);
  engine.dispose();
});

test('with no adapter, auto falls back and says why, and gpu refuses', async () => {
  vi.stubGlobal('navigator', { gpu: { requestAdapter: async () => null } });
  expect(await openEngine('auto')).toMatchObject({
    engine: { kind: 'cpu' },
    fallbackReason: expect.stringContaining('no graphics adapter'),
  });
  await expect(openEngine('gpu')).rejects.toMatchObject({ code: 'unavailable' });
  vi.unstubAllGlobals();
});

test.each([1e5, 1e10])(
  'submits settle near 40 ms on a simulated GPU doing %d operations a millisecond',
  (rate) => {
    let now = 0;
    const clock = vi.spyOn(performance, 'now').mockImplementation(() => now);
    const [pacer, program] = [new Pacer(0), {}];
    for (let submit = 0; submit < 20; submit++) {
      const work = pacer.budget(program);
      expect(pacer.add(program, work)).toBe(true);
      now += work / rate;
      pacer.caughtUp();
    }
    clock.mockRestore();
    expect(pacer.budget(program) / rate).toBeCloseTo(40);
  },
);
