// What a device that is slow to answer costs a run. Firefox reports finished work on a 100 ms timer.
import { createServer } from 'vite';

const TIMER_MS = 100;
const ROUNDS = 3;
const FRAME_POINTS = 10_000;
/** Sizes at which each takes a few seconds on a software adapter. */
const SCENES = [
  ['mixture-20', { particles: 3000, samples: 3000, kernels: 'dense' }],
  ['mixture-20', { particles: 10_000, samples: 10_000, kernels: 'tree' }],
  ['mixture-20-unequal', { particles: 3000, samples: 3000, kernels: 'dense' }],
  ['mixture-40', { particles: 3000, samples: 3000, kernels: 'dense' }],
];

export const flags = { points: { type: 'string' } };

const nextTick = () =>
  new Promise((resolve) => setTimeout(resolve, TIMER_MS - (performance.now() % TIMER_MS)));

/** Answers that are ready are all given at the timer's next tick. */
function onTimer() {
  let tick;
  return (answer) => answer.finally(() => (tick ??= nextTick().then(() => (tick = undefined))));
}

/** `--points` sets the particles and samples of every scene. */
export async function latency({ preset, points }) {
  const vite = await createServer({
    configFile: false,
    server: { middlewareMode: true, ws: false, watch: null },
    optimizeDeps: { noDiscovery: true },
  });
  const load = (path) => vite.ssrLoadModule(`/src/${path}.ts`);
  const { createGpuEngine } = await load('engines/gpu/gpu-engine');
  const { sample } = await load('methods/sample');
  const { presetScene } = await load('scene/presets');
  const { withLateAnswers } = await load('testing/late-answers');
  const gpu = (await import('webgpu')).create([]);
  const engines = [
    await createGpuEngine(gpu),
    await createGpuEngine(withLateAnswers(gpu, onTimer())),
  ];
  const size = points && { particles: Number(points), samples: Number(points) };
  console.log(
    `${engines[0].description}. The best of ${ROUNDS} runs, and in brackets the first, which compiles.\n`,
  );
  console.log(`| Preset | n = N | Kernels | Answers at once | Every ${TIMER_MS} ms | Longer by |`);
  console.log('| --- | --- | --- | --- | --- | --- |');
  for (const [name, changes] of SCENES.filter(([name]) => !preset || name === preset)) {
    const scene = presetScene(name, { ...changes, ...size });
    const times = engines.map(() => []);
    for (let round = 0; round <= ROUNDS; round++) {
      for (const [k, engine] of engines.entries())
        times[k].push((await sample(engine, scene, { framePoints: () => FRAME_POINTS })).seconds);
    }
    const best = times.map(([, ...later]) => Math.min(...later));
    const cells = times.map(([first], k) => `${best[k].toFixed(2)} s (${first.toFixed(2)})`);
    const longer = `${(best[1] - best[0]).toFixed(2)} s`;
    console.log(`| ${[name, scene.particles, scene.kernels, ...cells, longer].join(' | ')} |`);
  }
  for (const engine of engines) engine.dispose();
  await vite.close();
}
