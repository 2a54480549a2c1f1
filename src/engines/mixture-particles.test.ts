import { describe, expect, test } from 'vitest';
import { equallyWeighted, pointAt } from '../numerics/points';
import { diagonalTriangle, triangleOf } from '../numerics/triangular';
import { createMixture, drawMixture, logMixtureDensity } from '../sampler/mixture-reference';
import { createProblem } from '../sampler/problem';
import { parseScene } from '../scene/parse';
import { randomCloud } from '../testing/clouds';
import { cpuEngine, ENGINES, gpuEngine } from '../testing/engines';
import { column, mean, sd } from '../testing/statistics';

// Overlapping, lopsided and unlike the target, so that a missing term in either ratio would show.
const mixture = createMixture([
  {
    logMass: 0,
    mean: Float64Array.of(-0.6, 0),
    scale: triangleOf(2, Float64Array.of(0.4, 0, 0.5, 0.7)),
  },
  { logMass: 1, mean: Float64Array.of(1, 0.5), scale: diagonalTriangle(Float64Array.of(1.5, 1)) },
]);
const modes = [{ mean: [0, 0], sd: 1, weight: 1 }];
const problem = {
  ...createProblem(parseScene({ target: { kind: 'mixture', dimension: 2, modes } })),
  mixture,
};
const deltas = Float64Array.of(1.2, 0.5);

async function after(engine, start, act, lambda = 1) {
  const particles = await engine.createMixtureParticles(problem, equallyWeighted(start), {});
  particles.setDeltas(deltas);
  await particles.setLambda(lambda);
  await act(particles);
  await particles.adaptDeltas();
  const reading = await particles.read({ points: start.count, weights: start.count });
  particles.dispose();
  return reading;
}

test('the mixture is normalised, and its draws follow it', () => {
  const draws = drawMixture(mixture, 40_000, 1);
  const shares = new Float64Array(2);
  const weights = Array.from({ length: draws.count }, (_, i) => {
    const x = pointAt(draws, i);
    return Math.exp(problem.target.logDensity(x) - logMixtureDensity(mixture, x, shares));
  });
  expect(Math.abs(mean(weights) - 1)).toBeLessThan(0.015);
});

describe.each(ENGINES)('on the $name engine', ({ open }) => {
  test.each([
    [
      'jumps',
      async (particles) => {
        for (let draw = 0; draw < 10; draw += 2) await particles.jump(draw);
      },
    ],
    ['local moves', (particles) => particles.moveLocally(15, 0)],
  ])('%s leave exact draws invariant', async (_, act) => {
    const { coordinates, acceptance } = await after(await open(), randomCloud(1, 20_000, 2), act);
    expect(acceptance).toBeGreaterThan(0.3);
    for (const k of [0, 1]) {
      expect(Math.abs(mean(column(coordinates, k)))).toBeLessThan(0.025);
      expect(Math.abs(sd(column(coordinates, k)) - 1)).toBeLessThan(0.02);
    }
  });
});

test('a GPU step agrees with float64, particle by particle', async () => {
  const start = drawMixture(mixture, 257, 2);
  const step = async (particles) => {
    await particles.reweigh();
    await particles.jump(2);
    await particles.moveLocally(2, 4);
  };
  const [gpu, cpu] = [
    await after(await gpuEngine(), start, step, 0.4),
    await after(cpuEngine, start, step, 0.4),
  ];
  const apart = cpu.coordinates.positions.filter(
    (x, at) => Math.abs(x - gpu.coordinates.positions[at]) > 0.01,
  );
  // Rounding may tip a Metropolis test or two.
  expect(apart.length).toBeLessThanOrEqual(4);
  expect(gpu.logMeanWeight).toBeCloseTo(cpu.logMeanWeight, 3);
  expect(Math.abs(gpu.jumped - cpu.jumped)).toBeLessThan(0.01);
  cpu.deltas.forEach((delta, c) => {
    expect(delta).not.toBeCloseTo(deltas[c], 1);
    expect(gpu.deltas[c] / delta).toBeCloseTo(1, 1);
  });
});
