import { sample } from '../../src/methods/sample';
import { presetScene } from '../../src/scene/presets';
import { score } from '../../src/metrics/score';
import { createTask, KERNELS, race } from '../kernels/contest';
import { ownGpuKernels } from '../kernels/own';
import { watchBuffers } from './watch-buffers.js';

/** Sizes at which each preset takes seconds on a software adapter. */
const PROFILED = {
  'mixture-20': { particles: 3000, samples: 3000 },
  'mixture-20-unequal': { particles: 5000, samples: 5000 },
  'allen-cahn': { particles: 1500, samples: 500 },
  'mixture-100d': { particles: 256, samples: 256 },
  'mixture-40': { particles: 3000, samples: 3000 },
  banana: {},
  rings: {},
  funnel: {},
  'muller-brown': {},
  'many-well': { particles: 1024, samples: 512 },
};

/** Runs a few steps at full size, so that compiling is not timed. */
const warmUp = (engine, scene) =>
  sample(engine, {
    ...scene,
    anneal: {
      ...scene.anneal,
      steps: 2,
      moves: 1,
      lambda: { ...scene.anneal.lambda, shape: 'linear' },
    },
    flow: { ...scene.flow, steps: 1 },
  });

export async function* profile(engine) {
  yield '| Preset | n, N | Share of the run by pass |\n| --- | --- | --- |';
  for (const [name, size] of Object.entries(PROFILED)) {
    const scene = presetScene(name, size);
    await warmUp(engine, scene);
    const passes = (engine.device.profile = new Map());
    const { seconds } = await sample(engine, scene);
    engine.device.profile = undefined;
    passes.set('host', 1000 * seconds - [...passes.values()].reduce((sum, ms) => sum + ms));
    const shares = [...passes]
      .map(([pass, ms]) => [pass, Math.round(ms / seconds / 10)])
      .filter(([, share]) => share >= 2)
      .sort((a, b) => b[1] - a[1]);
    yield `| ${name} | ${scene.particles}, ${scene.samples} | ${shares.map(([pass, share]) => `${pass} ${share}%`).join(', ')} |`;
  }
}

/** A mixture-20 run at n = N = `count`, with the most bytes that its GPU buffers held at once. */
async function measuredRun(engine, count) {
  watchBuffers();
  const scene = presetScene('mixture-20', { particles: count, samples: count });
  const result = await sample(engine, scene);
  const memory = globalThis.bufferBytes;
  const { shareError, modesFound } = score(scene, result.samples, { metrics: [] }).coverage;
  const line = `n = N = ${count}: ${result.kernels} kernels, ${result.seconds.toFixed(1)} s, ${(memory.peak / 1e6).toFixed(1)} MB of GPU buffers, ${modesFound} modes, share error ${shareError.toFixed(4)}, log Z ${result.logZ.toFixed(4)}`;
  return { ...result, bytes: memory.peak, line };
}

export async function* scaling(engine) {
  await warmUp(engine, presetScene('mixture-20'));
  const small = await measuredRun(engine, 10_000);
  yield small.line;
  const large = await measuredRun(engine, 100_000);
  yield large.line;
  yield `10,000 → 100,000: ${(large.seconds / small.seconds).toFixed(1)}× the time, ${(large.bytes / small.bytes).toFixed(1)}× the memory`;

  const steps = { 'forward density': large.scene.anneal.steps, velocity: large.scene.flow.steps };
  let denseSeconds = 0;
  for (const kernel of KERNELS) {
    const [{ rate }] = await race([ownGpuKernels(engine)], createTask(kernel, 2, 100_000));
    denseSeconds += (steps[kernel] * 1e10) / rate;
  }
  yield `Dense kernels at 100,000, scaled up from part of a step: ${denseSeconds.toFixed(0)} s, ${(denseSeconds / large.seconds).toFixed(1)}× as long`;
}

/** Stops heavy runs part-way, as a slider does, and sees what the GPU still does afterwards. */
export async function* cancelling(engine) {
  const { queue } = engine.device.handle;
  const scene = presetScene('mixture-20', { particles: 15_000, kernels: 'dense' });
  let submits = 0;
  queue.submit = (commands) => GPUQueue.prototype.submit.call(queue, (submits++, commands));
  const [waits, later] = [[], []];
  for (let trial = 0; trial < 10; trial++) {
    const stop = new AbortController();
    const running = sample(engine, scene, { signal: stop.signal }).catch(() => {});
    await new Promise((resolve) => setTimeout(resolve, trial === 0 ? 3000 : 300 + 37 * trial));
    const [before, started] = [submits, performance.now()];
    stop.abort();
    await running;
    await queue.onSubmittedWorkDone();
    waits.push(performance.now() - started);
    later.push(submits - before);
  }
  delete queue.submit;
  waits.sort((a, b) => a - b);
  yield `From abort to an idle GPU: median ${waits[5].toFixed(0)} ms, longest ${waits[9].toFixed(0)} ms, with at most ${Math.max(...later)} further submits`;
}
