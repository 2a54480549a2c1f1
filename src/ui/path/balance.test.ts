import { deviation, pairs, range, sum } from 'd3-array';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sample } from '../../methods/sample';
import { plannedLambda } from '../../sampler/schedules';
import { parseScene } from '../../scene/parse';
import { presetScene } from '../../scene/presets';
import { cpuEngine } from '../../testing/engines';
import { MOST_HANDLES } from '../controls/curve-points';
import { balanced, pilotFor } from './balance';
import { gaugesOf, rulerOf, stepCosts } from './hardness';

async function framesOf(scene) {
  const frames = [];
  await sample(cpuEngine, scene, { onFrame: (frame) => frames.push(frame) });
  return frames;
}

/** From N(0, I) to N(0, I / (1 + growth)) in the plane, where the length is log(1 + growth). */
const narrowing = (growth, lambdas) =>
  lambdas.map((lambda) => ({ phase: 'anneal', lambda, hardness: growth / (1 + growth * lambda) }));

test('one gap may hide six decades of hardness, and the ruler is still exact', () => {
  const ruler = rulerOf(narrowing(1e6, [0, 0.5, 1, 1]));
  expect(ruler.length).toBeCloseTo(Math.log1p(1e6), 8);
  expect(ruler.lambdaAt(Math.LN2) * 1e6).toBeCloseTo(1, 8);
  expect(ruler.lengthAt(1e-3)).toBeCloseTo(Math.log(1001), 8);
});

test('a step’s cost is the variance of its log weights, as known between Gaussians', async () => {
  const scene = presetScene('mixture-20', {
    target: { modes: [{ mean: [0, 0], sd: 0.5, weight: 1 }] },
    particles: 1000,
    samples: 1,
    reference: { scale: 1 },
    anneal: { weighting: 'ais', steps: 4, lambda: { shape: 'linear' } },
  });
  stepCosts(gaugesOf(await framesOf(scene))).forEach((cost, step) =>
    expect(Math.abs(Math.log(cost / (0.75 / (1 + 0.75 * step)) ** 2))).toBeLessThan(0.3),
  );
});

test('any path gives a valid curve of few points, with the same steps at equal lengths', () => {
  const inputs = [fc.integer({ min: 1, max: 300 }), fc.integer({ min: -2, max: 12 }), fc.nat(6)];
  const property = fc.property(...inputs, (steps, decades, hold) => {
    const scene = presetScene('mixture-20', { anneal: { steps, lambda: { hold } } });
    const pilot = narrowing(10 ** decades, [0, 0.3, 1]);
    const once = parseScene(balanced(scene, pilot));
    const { anneal } = once;
    expect([anneal.steps, anneal.delta]).toEqual([steps, scene.anneal.delta]);
    expect(anneal.lambda.points.length).toBeLessThan(MOST_HANDLES);
    expect(balanced(once, pilot)).toEqual(once);
    const rising = Math.max(1, steps - hold);
    const lambdas = [0, ...range(1, steps + 1).map((step) => plannedLambda({}, anneal, step))];
    expect(lambdas.indexOf(1)).toBe(rising);
    const done = lambdas.map((at) => Math.log1p(10 ** decades * at) / Math.log1p(10 ** decades));
    // Equal steps give exactly 1, and any others give more.
    expect(rising * sum(pairs(done, (a, b) => (b - a) ** 2))).toBeLessThan(1.04);
  });
  fc.assert(property, { seed: 1, numRuns: 30 });
});

test('a path with no spread, or none that is finite, becomes a line', () => {
  const scene = presetScene('mixture-20', { anneal: { steps: 4 } });
  for (const hardness of [0, NaN, Infinity]) {
    const pilot = [0, 1].map((lambda) => ({ phase: 'anneal', lambda, hardness }));
    const { anneal } = parseScene(balanced(scene, pilot));
    expect([1, 2, 3].map((step) => plannedLambda({}, anneal, step))).toEqual([0.25, 0.5, 0.75]);
  }
});

test.each([
  ['mixture-20', 300],
  ['allen-cahn-tilted', 50],
])(
  'on %s, one click halves the spread of a linear λ’s log Z',
  async (name, particles) => {
    const linear = presetScene(name, {
      particles,
      samples: 1,
      anneal: { weighting: 'ais', lambda: { shape: 'linear' } },
      flow: { steps: 1 },
    });
    async function spread(scene) {
      const estimates = [];
      for (const seed of range(1, 21))
        estimates.push((await sample(cpuEngine, { ...scene, seed })).logZ);
      return deviation(estimates);
    }
    const clicked = parseScene(balanced(linear, await framesOf(pilotFor(linear))));
    expect(clicked.anneal.steps).toBe(linear.anneal.steps);
    expect(await spread(clicked)).toBeLessThan((await spread(linear)) / 2);
  },
  120_000,
);
