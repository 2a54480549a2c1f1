import { describe, expect, test } from 'vitest';
import { deltaRules } from '../methods/almc-ode/delta-rules';
import { createProblem } from '../sampler/problem';
import { presetScene } from '../scene/presets';
import { randomCloud } from '../testing/clouds';
import { cpuEngine, ENGINES, gpuEngine } from '../testing/engines';

const NOTHING = { points: 0, weights: 0 };

async function withParticles(engine, start, act, changes = {}) {
  const scene = presetScene('mixture-20', changes);
  const problem = createProblem(scene);
  const particles = await engine.createParticles(problem, start, { kernels: 'dense' });
  try {
    return await act(particles, problem, scene.anneal);
  } finally {
    particles.dispose();
  }
}

const onBoth = async (...args) => [
  await withParticles(await gpuEngine(), ...args),
  await withParticles(cpuEngine, ...args),
];

test.each([
  ['equal weights', 257, { spread: 6 }, 0, 0.96],
  ['uneven weights', 1000, { spread: 6, weightSpread: 30 }, 0.01, 0.5],
  ['a very gentle schedule', 1000, { spread: 6, weightSpread: 1 }, 0, 0.9999],
  ['a first λ near 1e-14', 63, { spread: 1e6 }, 0, 0.9],
  ['more particles than have a say', 10_100, { spread: 6 }, 0, 0.9],
])('the GPU adapts λ as float64 does, with %s', async (_, count, cloud, lambda, conditionalEss) => {
  const [gpu, cpu] = await onBoth(randomCloud(1, count, 2, cloud), async (particles) => {
    await particles.setLambda(lambda);
    return (await particles.read({ ...NOTHING, conditionalEss })).nextLambda - lambda;
  });
  expect(cpu).toBeLessThan(0.9);
  expect(gpu / cpu).toBeCloseTo(1, conditionalEss > 0.999 ? 1 : 2);
});

const BEND = [
  [0.1, 1],
  [0.5, 1e-3],
  [0.9, 0.1],
];

test.each([
  { shape: 'linear', start: 0.5, end: 1e-6 },
  { shape: 'curvature' },
  { shape: 'custom', points: BEND },
])('the GPU finds a $shape δ from its own λ', async (delta) => {
  const act = async (particles, problem, settings) => {
    const rule = deltaRules(problem, settings)({ step: 2, lambda: 'adapted' });
    const deltas = [];
    for (const lambda of [1e-20, 0.1, 0.25, 0.75, 1 - 2 ** -20]) {
      await particles.setLambda(lambda);
      await particles.setKernel(settings, rule);
      await particles.review(NOTHING, (reading) => deltas.push(reading.deltas[0]));
    }
    await particles.catchUp();
    return deltas;
  };
  const anneal = { lambda: { shape: 'adaptive' }, delta };
  const [gpu, cpu] = await onBoth(randomCloud(1, 1, 2), act, { anneal });
  expect(gpu).toHaveLength(5);
  gpu.forEach((found, k) => expect(found / cpu[k]).toBeCloseTo(1, 4));
});

test.each([1e-13, 1e-4, 0.01, 0.05, 1e4])(
  'the GPU corrects a δ of %d as float64 does',
  async (delta) => {
    const [gpu, cpu] = await onBoth(
      randomCloud(1, 500, 2, { spread: 6 }),
      async (particles, _, settings) => {
        await particles.setLambda(1);
        await particles.setKernel(settings, delta);
        await particles.metropolisMove(1);
        await particles.read(NOTHING);
        await particles.setKernel(settings, { acceptance: 0.7 });
        return (await particles.read(NOTHING)).deltas[0];
      },
    );
    expect(cpu).not.toBe(delta);
    expect(gpu / cpu).toBeCloseTo(1, 2);
  },
);

describe.each(ENGINES)('the $name engine', ({ open }) => {
  test('resamples only below the least ESS, and otherwise shifts the mean weight to 1', async () => {
    const start = randomCloud(1, 300, 2, { weightSpread: 2 });
    start.logWeights = start.logWeights.map((value) => value + 40);
    await withParticles(await open(), start, async (particles) => {
      const after = async (leastEss) => {
        const { resamples } = await particles.read({ ...NOTHING, leastEss });
        await particles.resampleIfDue('systematic', 1);
        await particles.reweigh();
        return { ...(await particles.read({ points: 300, weights: 0 })), resamples };
      };
      const { ess, coordinates } = await particles.read({ points: 300, weights: 0 });
      const spared = await after(0.999 * ess);
      expect(spared).toMatchObject({ resamples: false, coordinates });
      expect(spared.logMeanWeight).toBeCloseTo(0, 4);
      expect(await after(1.001 * ess)).toMatchObject({
        resamples: true,
        ess: 300,
        logMeanWeight: 0,
      });
      expect(await after(300)).toMatchObject({ resamples: false });
    });
  });
});

test('steps queued past the end of an adaptive λ change nothing, and cost nothing', async () => {
  const everything = { points: 65, weights: 65, parents: 0 };
  const arrival =
    (wasted) =>
    async (particles, { tally }, settings) => {
      await particles.setLambda(1 - 1e-6);
      await particles.setKernel(settings, 0.01);
      await particles.reweigh();
      const received = [];
      const review = { ...NOTHING, conditionalEss: 0.5 };
      await particles.review(review, ({ nextLambda }) => received.push(nextLambda));
      for (let draw = 0; draw < wasted; draw++) {
        await particles.setLambda('adapted');
        await particles.reweigh();
        await particles.setKernel(settings, { acceptance: 0.7 });
        await particles.unadjustedMove(draw);
        await particles.review({ ...review, leastEss: Infinity }, () => received.push('wasted'));
        await particles.resampleIfDue('systematic', draw);
      }
      await particles.catchUp();
      await particles.setLambda(1);
      await particles.reweigh();
      return { received, ...(await particles.read(everything)), ...tally };
    };
  const [engine, start] = [await gpuEngine(), randomCloud(1, 65, 2, { spread: 6 })];
  const halted = await withParticles(engine, start, arrival(3));
  expect(halted).toMatchObject({ received: [1], evaluations: 65 });
  expect(halted).toEqual(await withParticles(engine, start, arrival(0)));
});
