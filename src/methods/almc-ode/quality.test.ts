import { describe, expect, test } from 'vitest';
import { equallyWeighted, pointAt } from '../../numerics/points';
import { createReference, toCoordinates } from '../../sampler/reference';
import { parseScene } from '../../scene/parse';
import { presetScene } from '../../scene/presets';
import { randomCloud } from '../../testing/clouds';
import { cpuEngine, ENGINES } from '../../testing/engines';
import exact from '../../testing/exact-values.json';
import { column, mean, sd } from '../../testing/statistics';
import { sample } from '../sample';

const rows = (points) => Array.from({ length: points.count }, (_, i) => pointAt(points, i));

/** Each sample's nearest mode in the first two coordinates: the shares, and the rms distance. */
function nearestModes({ samples, scene }) {
  const shares = scene.target.modes.map(() => 0);
  const squares = rows(samples).map(([x, y]) => {
    const distances = scene.target.modes.map(({ mean: [a, b] }) => (x - a) ** 2 + (y - b) ** 2);
    shares[distances.indexOf(Math.min(...distances))] += 1 / samples.count;
    return Math.min(...distances);
  });
  const shareError = shares.reduce(
    (sum, share) => sum + Math.abs(share - 1 / shares.length) / 2,
    0,
  );
  return {
    shares,
    shareError,
    found: shares.filter(Boolean).length,
    width: Math.sqrt(mean(squares) / 2),
  };
}

describe.each(ENGINES)('on the $name engine', ({ open }) => {
  test('the 20 modes get their shares and widths, closer than exact draws would', async () => {
    const result = await sample(
      await open(),
      presetScene('mixture-20', { particles: 1500, samples: 1500 }),
    );
    const { found, shareError, width } = nearestModes(result);
    expect(found).toBe(20);
    // 1,500 independent draws score 0.045 on average.
    expect(shareError).toBeLessThan(0.035);
    expect(Math.abs(width / 0.1 - 1)).toBeLessThan(0.06);
    expect(Math.abs(result.logZ)).toBeLessThan(0.05);
  });

  test('the tilted field gets its unequal phases and its log Z', async () => {
    const truth = exact['allen-cahn-tilted'];
    const { samples, logZ } = await sample(
      await open(),
      presetScene('allen-cahn-tilted', { particles: 400, samples: 200 }),
    );
    expect(
      Math.abs(mean(rows(samples).map((field) => Number(mean(field) > 0))) - truth.positiveShare),
    ).toBeLessThan(0.08);
    expect(Math.abs(logZ - truth.logZ)).toBeLessThan(0.15);
    expect(
      Math.abs(mean(column(samples, 31).map((x) => x * x)) - truth.siteSecondMoment[31]),
    ).toBeLessThan(0.06);
  });

  test.each(['dense', 'tree'])(
    'a seed always gives the same output with %s kernels, watched or not',
    async (kernels) => {
      const scene = presetScene('mixture-20', { particles: 150, samples: 70, kernels });
      const first = await sample(await open(), scene);
      const again = await sample(await open(), scene, { framePoints: () => 20 });
      expect({ ...again, seconds: 0 }).toEqual({ ...first, seconds: 0 });
      expect((await sample(await open(), { ...scene, seed: 2 })).logZ).not.toBe(first.logZ);
    },
  );

  test('MC-ODE stays near the origin, with the paper’s mean error of 5.03', async () => {
    const { samples } = await sample(
      await open(),
      presetScene('mixture-20', { method: 'mc-ode', samples: 128 }),
    );
    const error = Math.hypot(
      ...exact['mixture-20'].mean.map((value, k) => value - mean(column(samples, k))),
    );
    expect(Math.abs(error / 5.03 - 1)).toBeLessThan(0.1);
  });
});

const offCentre = (changes) =>
  parseScene({
    target: { kind: 'mixture', dimension: 2, modes: [{ mean: [1, -0.5], sd: 0.7, weight: 1 }] },
    ...changes,
  });

test.each([
  { method: 'mc-ode', samples: 600, mcOde: { draws: 200, steps: 40 } },
  { method: 'hmc', samples: 4000, hmc: { stepSize: 0.8, leapfrogSteps: 2 } },
  { particles: 500, samples: 500, flow: { interpolant: 'linear', integrator: 'euler', steps: 60 } },
  {
    particles: 500,
    samples: 500,
    flow: { interpolant: 'trigonometric', integrator: 'heun', start: 'independent' },
  },
])('%j samples an easy Gaussian', async (changes) => {
  const { samples } = await sample(cpuEngine, offCentre(changes));
  expect(Math.abs(mean(column(samples, 0)) - 1)).toBeLessThan(0.1);
  expect(Math.abs(sd(column(samples, 1)) - 0.7)).toBeLessThan(0.06);
});

test.each([
  ['mixture-20', 0.9659],
  ['mixture-100d', 0.9739],
])('HMC on %s is trapped, with the paper’s acceptance of %d', async (name, acceptance) => {
  const result = await sample(cpuEngine, presetScene(name, { method: 'hmc', samples: 4000 }));
  expect(Math.abs(result.acceptance - acceptance)).toBeLessThan(0.02);
  expect(nearestModes(result).found).toBeLessThan(4);
});

test('on the field, the paper’s 30 leapfrog steps resonate with sine wave 48, and 29 do not', async () => {
  const amplitude = async (leapfrogSteps) => {
    const scene = presetScene('allen-cahn', { method: 'hmc', seed: 2, hmc: { leapfrogSteps } });
    const { samples } = await sample(cpuEngine, scene);
    const waves = toCoordinates(createReference(scene), samples);
    return Math.sqrt(mean(column(waves, 47).map((value) => value ** 2)));
  };
  // Its curvature is about 440, so its true sd is about 0.048.
  expect(await amplitude(30)).toBeGreaterThan(0.4);
  expect(Math.abs((await amplitude(29)) - 0.048)).toBeLessThan(0.01);
});

test('AIS finds all five far modes, here in 10 dimensions, and final moves separate the copies', async () => {
  const scene = presetScene('mixture-100d', {
    target: { dimension: 10 },
    particles: 400,
    samples: 800,
    flow: { finalMoves: 15 },
  });
  const result = await sample(cpuEngine, scene);
  expect(nearestModes(result).shareError).toBeLessThan(0.15);
  expect(Math.abs(result.logZ)).toBeLessThan(0.3);
  // 800 draws from n particles of about equal weight reach n (1 − e^(−800/n)) of them: 346.
  expect(result.distinctParticles).toBeGreaterThan(290);
  expect(result.distinctParticles).toBeLessThan(365);
  expect(Math.abs(sd(column(result.samples, 9)) - Math.sqrt(0.1))).toBeLessThan(0.02);
  const tails = rows(result.samples)
    .slice(0, 200)
    .map((x) => x.subarray(2));
  const closest = tails.map((a, i) =>
    Math.min(...tails.slice(0, i).map((b) => Math.hypot(...a.map((x, k) => x - b[k])))),
  );
  expect(Math.min(...closest)).toBeGreaterThan(0.1);
});

test('a narrow reference misses most modes while the ESS looks healthy', async () => {
  const result = await sample(
    cpuEngine,
    presetScene('mixture-20', { particles: 500, samples: 500, reference: { scale: 1 } }),
  );
  expect(nearestModes(result).found).toBeLessThan(9);
  expect(result.ess).toBeGreaterThan(200);
  expect(result.warnings.map(({ code }) => code)).toContain('missing-mass');
});

test('given points drive the flow without any annealing', async () => {
  const particles = equallyWeighted(randomCloud(1, 400, 2, { centre: 7 }));
  const { samples, logZ } = await sample(cpuEngine, offCentre({ samples: 300 }), { particles });
  expect(logZ).toBeNull();
  expect(mean(samples.positions)).toBeCloseTo(mean(particles.positions), 1);
});
