import { expect, test, vi } from 'vitest';
import { sample } from '../../methods/sample';
import { presetScene } from '../../scene/presets';
import { openEngine } from '../open-engine';
import { loadDawn } from './dawn';
import { createGpuEngine } from './gpu-engine';
import { Workspace } from './workspace';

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

test('a shader that does not compile is named, and the device goes on working', async () => {
  const engine = await freshEngine();
  await expect(engine.device.compile('broken', ['fn main( {'], {})).rejects.toMatchObject({
    code: 'pipeline',
    message: expect.stringContaining('broken shader'),
  });
  expect((await sample(engine, small)).samples.count).toBe(50);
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

test.each([0, 4])('reading %i words waits for everything queued', async (words) => {
  const engine = await freshEngine();
  const space = new Workspace(engine.device);
  const events = [];
  engine.device.handle.queue.onSubmittedWorkDone = async () => {
    await new Promise((resolve) => setTimeout(resolve, 200));
    events.push('idle');
  };
  const [bytes] = await space.read([space.create(4), words]);
  events.push('read');
  engine.dispose();
  expect([events, bytes.byteLength]).toEqual([['idle', 'read'], 4 * words]);
});

test.each([
  ['no information', {}, { description: 'WebGPU adapter', hardware: 'gpu' }],
  ['only its fallback flag', { isFallbackAdapter: true }, { hardware: 'software-adapter' }],
  [
    'information on request',
    { requestAdapterInfo: async () => ({ vendor: 'google', architecture: 'swiftshader' }) },
    { description: 'google swiftshader', hardware: 'software-adapter' },
  ],
  [
    'information that it refuses',
    { requestAdapterInfo: () => Promise.reject(new Error('No.')) },
    { description: 'WebGPU adapter' },
  ],
])('an older adapter with %s is used', async (_, fields, expected) => {
  const real = await (await loadDawn()).requestAdapter();
  const adapter = { ...fields, requestDevice: () => real.requestDevice() };
  const engine = await createGpuEngine({ requestAdapter: async () => adapter });
  engine.dispose();
  expect(engine).toMatchObject(expected);
});

test.each([
  ['no way to ask for an adapter', {}],
  ['an adapter with nothing on it', { requestAdapter: async () => ({}) }],
])('a WebGPU with %s is unavailable, so that auto falls back', async (_, gpu) => {
  await expect(createGpuEngine(gpu)).rejects.toMatchObject({ code: 'unavailable' });
});
