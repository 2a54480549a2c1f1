import { describe, expect, test } from 'vitest';
import { equallyWeighted, pointAt } from '../../numerics/points';
import { createProblem } from '../../sampler/problem';
import { drawReference } from '../../sampler/reference';
import { parseScene } from '../../scene/parse';
import { presetScene } from '../../scene/presets';
import { randomCloud } from '../../testing/clouds';
import { cpuEngine, ENGINES } from '../../testing/engines';
import { pullsOn } from '../../testing/kernel-sums';
import { column, mean, sd } from '../../testing/statistics';
import { annealFromGaussian } from './gaussian-path';

const DENSE = { kernels: 'dense' };
const annealed = (engine, scene, kernels = 'dense') =>
  annealFromGaussian(engine, createProblem(scene), scene, { kernels }, {});

/** The tilted double well, whose log Z is 10.2935 by quadrature. */
const doubleWell = (anneal, particles = 1000) =>
  parseScene({
    preset: 'many-well',
    particles,
    target: { dimension: 2 },
    reference: { centre: [] },
    anneal: {
      steps: 60,
      moves: 2,
      lambda: { shape: 'precision' },
      delta: { shape: 'curvature', factor: 0.3 },
      ...anneal,
    },
  });

const MODES = [
  { mean: [-2, 0], sd: 0.5, weight: 0.3 },
  { mean: [2, 1], sd: 0.7, weight: 0.7 },
];
const twoModes = (changes) =>
  parseScene({ target: { kind: 'mixture', dimension: 2, modes: MODES }, ...changes });

describe.each(ENGINES)('on the $name engine', ({ open }) => {
  test.each([
    ['forward-density', 'systematic', 400],
    ['jarzynski', 'systematic', 6000],
    ['ais', 'multinomial', 2000],
    ['ais', 'off', 2000],
    ['hybrid', 'systematic', 400],
  ])('%s weights with resampling %s recover log Z', async (weighting, resampling, particles) => {
    const { logZ } = await annealed(
      await open(),
      doubleWell({ weighting, resampling, essThreshold: 0.8 }, particles),
    );
    expect(Math.abs(logZ - 10.2935)).toBeLessThan(0.1);
  });

  test('the Metropolis move leaves exact draws invariant, and the unadjusted one does not', async () => {
    const scene = twoModes({
      target: { kind: 'mixture', dimension: 2, modes: [MODES[0]] },
      anneal: { driftClip: 1 },
    });
    const problem = createProblem(scene);
    const draws = randomCloud(1, 20_000, 2, { spread: 0.5 });
    draws.positions = draws.positions.map((x, at) => x + MODES[0].mean[at % 2]);
    const sdAfter = async (adjusted) => {
      const particles = await (await open()).createParticles(problem, draws, DENSE);
      await particles.setLambda(1);
      await particles.setKernel(scene.anneal, 0.5);
      for (let draw = 0; draw < 8; draw++)
        await particles[adjusted ? 'metropolisMove' : 'unadjustedMove'](draw);
      const { coordinates, acceptance } = await particles.read({ points: draws.count, weights: 0 });
      particles.dispose();
      expect(acceptance).toBeGreaterThan(0.4);
      expect(mean(column(coordinates, 0))).toBeCloseTo(-2, 1.6);
      return sd(column(coordinates, 0));
    };
    expect(Math.abs((await sdAfter(true)) - 0.5)).toBeLessThan(0.008);
    expect(await sdAfter(false)).toBeGreaterThan(0.6);
  });
});

test('forward-density weights vary less than path weights on the same chain', async () => {
  const [forward, path] = await Promise.all(
    ['forward-density', 'jarzynski'].map((weighting) =>
      annealed(cpuEngine, doubleWell({ weighting, resampling: 'off' }, 400)),
    ),
  );
  expect(forward.particles.positions).toEqual(path.particles.positions);
  expect(forward.ess).toBeGreaterThan(2 * path.ess);
});

test('the velocity’s mean squared error against the closed form falls as 1/n', async () => {
  const [sigma, sizes, seeds] = [0.4, [200, 800, 3200], 25];
  const queries = randomCloud(1, 60, 2, { spread: 0.5 });
  queries.positions = queries.positions.map((x, at) => x + MODES[(at >> 1) % 2].mean[at % 2]);
  const closedForm = Array.from({ length: queries.count }, (_, q) => {
    const y = pointAt(queries, q);
    const parts = MODES.map(({ mean: centre, sd: width, weight }) => {
      const variance = width ** 2 + sigma ** 2;
      const squares = (y[0] - centre[0]) ** 2 + (y[1] - centre[1]) ** 2;
      const pull = centre.map((c, k) => c + ((y[k] - c) * width ** 2) / variance);
      return { pull, share: (weight / variance) * Math.exp(-squares / (2 * variance)) };
    });
    return [0, 1].map(
      (k) =>
        mean(parts.map(({ pull, share }) => share * pull[k])) /
        mean(parts.map(({ share }) => share)),
    );
  }).flat();

  const logErrors = [];
  for (const particles of sizes) {
    const errors = [];
    for (let seed = 1; seed <= seeds; seed++) {
      const settings = {
        weighting: 'forward-density',
        essThreshold: 0.5,
        steps: 3,
        lambda: { shape: 'precision', hold: 0 },
        delta: { shape: 'curvature', levels: 1 },
      };
      const result = await annealed(
        cpuEngine,
        twoModes({ seed, particles, reference: { scale: 2.5 }, anneal: settings }),
        'tree',
      );
      const pulls = await pullsOn(cpuEngine, 'dense', result.particles, queries, sigma);
      errors.push(mean(pulls.map((pull, at) => (pull - closedForm[at]) ** 2)));
    }
    logErrors.push(Math.log(mean(errors)));
  }
  // With three evenly spaced sizes, the least-squares slope joins the outer two.
  const slope = (logErrors[2] - logErrors[0]) / Math.log(sizes[2] / sizes[0]);
  expect(Math.abs(slope + 1)).toBeLessThan(0.15);
});

test('without resampling, log Z and ESS come from the carried weights', async () => {
  // With moves too short to matter, AIS is plain importance sampling from the reference.
  const scene = presetScene('mixture-20', {
    particles: 200,
    target: { modes: MODES },
    anneal: {
      weighting: 'ais',
      resampling: 'off',
      steps: 5,
      moves: 1,
      delta: { shape: 'constant', start: 1e-12 },
    },
  });
  const { target, reference } = createProblem(scene);
  const start = equallyWeighted(drawReference(reference, 200, scene.seed, 0));
  const weights = start.logWeights.map((_, i) => {
    const x = pointAt(start, i);
    return Math.exp(target.logDensity(x) + (x[0] ** 2 + x[1] ** 2) / 72) * 72 * Math.PI;
  });
  const { logZ, ess } = await annealed(cpuEngine, scene);
  expect(logZ).toBeCloseTo(Math.log(mean(weights)), 3);
  expect(ess).toBeCloseTo((200 * mean(weights) ** 2) / mean(weights.map((w) => w * w)), 3);
});
