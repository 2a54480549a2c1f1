import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { equallyWeighted, normalisedWeights, pointAt } from '../numerics/points';
import { createProblem } from '../sampler/problem';
import { drawReference } from '../sampler/reference';
import { presetScene } from '../scene/presets';
import { largestGap, randomCloud } from '../testing/clouds';
import { cpuEngine, ENGINES, gpuEngine } from '../testing/engines';

const DENSE = { kernels: 'dense' };
const mixture = presetScene('mixture-20');

async function afterOneMove(
  engine,
  scene,
  { count = 67, lambda = 0.02, delta = 0.05, adjusted = false, kernels = 'dense' },
) {
  const problem = createProblem(scene);
  const start = equallyWeighted(drawReference(problem.reference, count, 1, 0));
  const particles = await engine.createParticles(problem, start, { kernels });
  await particles.setLambda(lambda);
  await particles.setKernel(scene.anneal, delta);
  await particles.reweigh();
  await particles[adjusted ? 'metropolisMove' : 'unadjustedMove'](5);
  const moved = await particles.read({ points: count, weights: count });
  await particles.weighByForwardDensity();
  const weighed = await particles.read({ points: 0, weights: count });
  particles.dispose();
  return { problem, start, moved, weighed };
}

test('the Euler step and both its weights follow the paper’s formulas', async () => {
  const [lambda, delta] = [0.002, 0.05];
  const { problem, start, moved, weighed } = await afterOneMove(cpuEngine, mixture, {
    lambda,
    delta,
  });
  const logReference = (x) => -(x[0] ** 2 + x[1] ** 2) / 72 - Math.log(72 * Math.PI);
  const logAnnealed = (x) => (1 - lambda) * logReference(x) + lambda * problem.target.logDensity(x);
  const logKernel = (from, to) => {
    const slope = (k) => {
      const at = (shift) => logAnnealed(from.map((x, j) => (j === k ? x + shift : x)));
      return (at(1e-6) - at(-1e-6)) / 2e-6;
    };
    const squares = to.reduce((sum, x, k) => sum + (x - from[k] - delta * slope(k)) ** 2, 0);
    return -squares / (4 * delta) - Math.log(4 * Math.PI * delta);
  };
  const parents = Array.from({ length: start.count }, (_, i) => pointAt(start, i));
  parents.forEach((from, i) => {
    const to = pointAt(moved.coordinates, i);
    const path = logAnnealed(to) - logReference(from) + logKernel(to, from) - logKernel(from, to);
    expect(moved.logWeights[i]).toBeCloseTo(path, 5);
    const forward =
      parents.reduce((sum, parent) => sum + Math.exp(logKernel(parent, to)), 0) / parents.length;
    expect(weighed.logWeights[i]).toBeCloseTo(logAnnealed(to) - Math.log(forward), 5);
  });
});

test.each([
  ['Euler', mixture, {}],
  ['Metropolis', mixture, { adjusted: true, delta: 0.5 }],
  ['clipped, several step sizes', presetScene('mixture-20-unequal'), { count: 257 }],
  ['tree', presetScene('mixture-20-unequal'), { count: 257, kernels: 'tree' }],
  ['one particle', presetScene('mixture-20-unequal'), { count: 1 }],
  ['exponential', presetScene('allen-cahn-tilted', { target: { dimension: 13 } }), { delta: 0.1 }],
  [
    'many-well',
    presetScene('many-well', { target: { dimension: 6 }, reference: { centre: [2, 0, 2] } }),
    { delta: 0.01 },
  ],
  ['short means', presetScene('mixture-100d', { target: { dimension: 6 } }), { lambda: 0.001 }],
  [
    'unrolled mixture',
    presetScene('mixture-100d', { target: { dimension: 3 } }),
    { lambda: 0.001 },
  ],
  [
    'unrolled field',
    presetScene('allen-cahn-tilted', { target: { dimension: 4 } }),
    { delta: 0.1 },
  ],
])('a GPU move agrees with float64: %s', async (_, scene, options) => {
  const gpu = await afterOneMove(await gpuEngine(), scene, options);
  const cpu = await afterOneMove(cpuEngine, scene, options);
  // WGSL allows sin and cos an error of 2^-11, which Box–Muller passes on to the noise.
  expect(largestGap(gpu.moved.coordinates.positions, cpu.moved.coordinates.positions)).toBeLessThan(
    2e-3,
  );
  for (const stage of ['moved', 'weighed']) {
    const relative = ({ logWeights }) => logWeights.map(Math.asinh);
    expect(largestGap(relative(gpu[stage]), relative(cpu[stage]))).toBeLessThan(0.01);
    expect(gpu[stage].ess / cpu[stage].ess).toBeCloseTo(1, 2);
    expect(gpu[stage].logMeanWeight).toBeCloseTo(cpu[stage].logMeanWeight, 2);
  }
  expect(gpu.moved.acceptance).toBeCloseTo(cpu.moved.acceptance, 2);
});

test('the GPU’s MC-ODE pull agrees with float64', async () => {
  const pulls = [];
  for (const engine of [cpuEngine, await gpuEngine()]) {
    const flow = await engine.createFlow(
      { problem: createProblem(mixture), draws: 301 },
      randomCloud(1, 67, 2),
      DENSE,
    );
    await flow.average(2);
    await flow.move({ keep: 1, pull: 0.1, previousPull: 0 });
    pulls.push((await flow.read(67)).pulls.positions);
    flow.dispose();
  }
  expect(largestGap(pulls[1], pulls[0])).toBeLessThan(0.02);
});

describe.each(ENGINES)('$name weights', ({ open }) => {
  async function resampled(logWeights, scheme = 'systematic', draw = 1) {
    const count = logWeights.length;
    const start = { ...randomCloud(1, count, 2), logWeights: Float64Array.from(logWeights) };
    const particles = await (await open()).createParticles(createProblem(mixture), start, DENSE);
    const before = await particles.read({ points: 0, weights: 0, leastEss: Infinity });
    await particles.resampleIfDue(scheme, draw);
    const after = await particles.read({ points: count, weights: count });
    particles.dispose();
    const offspring = new Float64Array(count);
    for (const parent of after.parents) offspring[parent]++;
    return { start, before, after, offspring };
  }

  test('a NaN weight is zero and counted, and the rest survive', async () => {
    const { before, offspring } = await resampled([0, NaN, 0, 0, 0, 0, 0]);
    expect(before).toMatchObject({ weightless: 1, ess: 6 });
    expect(offspring[1]).toBe(0);
    expect(offspring.filter(Boolean)).toHaveLength(6);
  });

  test('all-zero weights are reported as such', async () => {
    const { before } = await resampled([-Infinity, NaN, -Infinity]);
    expect(before).toMatchObject({
      weightless: 3,
      ess: 0,
      logMeanWeight: -Infinity,
      resamples: false,
    });
  });

  test.each([0, -1000, 1e6])(
    'ESS and the mean weight are right for log weights near %d',
    async (shift) => {
      const logWeights = Array.from({ length: 1000 }, (_, i) => (i % 7) / 4);
      const sum = (power) =>
        logWeights.reduce((total, value) => total + Math.exp(power * value), 0);
      const { before } = await resampled(logWeights.map((value) => value + shift));
      expect(before.ess).toBeCloseTo(sum(1) ** 2 / sum(2), 1);
      expect(before.logMeanWeight - shift).toBeCloseTo(Math.log(sum(1) / 1000), 4);
    },
  );

  test('systematic resampling gives each particle its due, rounded up or down', async () => {
    const sizes = fc.constantFrom(1, 2, 63, 65, 257, 10_007);
    const property = fc.asyncProperty(
      sizes,
      fc.nat(1e6),
      fc.constantFrom(0, 1, 30),
      async (n, seed, weightSpread) => {
        const { logWeights } = randomCloud(seed, n, 1, { weightSpread });
        // The last particle is where a cumulative sum that ends short of 1 would send the overflow.
        if (n > 1) logWeights[n - 1] = -Infinity;
        const { start, after, offspring } = await resampled(logWeights, 'systematic', seed);
        expect(offspring.reduce((sum, count) => sum + count)).toBe(n);
        expect(offspring[n - 1]).toBe(n > 1 ? 0 : 1);
        expect(
          largestGap(
            offspring,
            normalisedWeights(logWeights).map((weight) => n * weight),
          ),
        ).toBeLessThan(1.01);
        expect(pointAt(after.coordinates, n - 1)).toEqual(pointAt(start, after.parents[n - 1]));
        expect(after.ess).toBe(n);
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 25 });
  });

  test('multinomial resampling follows the weights, with independent draws', async () => {
    const n = 10_000;
    const { offspring } = await resampled(
      Array.from({ length: n }, (_, i) => (i < n / 2 ? Math.log(3) : 0)),
      'multinomial',
    );
    const heavy = offspring.subarray(0, n / 2);
    expect(heavy.reduce((sum, count) => sum + count) / n).toBeCloseTo(0.75, 1.6);
    expect(heavy.filter((count) => count === 0).length / heavy.length).toBeCloseTo(
      Math.exp(-1.5),
      1.4,
    );
  });
});
