import { expect, test } from 'vitest';
import { nearestParticles } from '../methods/almc-ode/nearest';
import { presetScene } from '../scene/presets';
import { largestGap, pointsFrom, randomCloud } from '../testing/clouds';
import { adaptLambda } from './adaptation';
import { exponentialPlan, uniformPlan } from './integrators';
import { INTERPOLANTS } from './interpolants';
import { createProblem } from './problem';
import { curveAt, plannedDelta, plannedLambda } from './schedules';

function planned(name, changes = {}) {
  const scene = presetScene(name, changes);
  const problem = createProblem(scene);
  const lambda = Array.from({ length: scene.anneal.steps }, (_, k) =>
    plannedLambda(problem, scene.anneal, k + 1),
  );
  return {
    lambda,
    delta: lambda.map((value, k) => plannedDelta(problem, scene.anneal, k + 1, value)),
  };
}

test('the mixture’s precision rises geometrically from 1/36 to 100, with δ at half its inverse', () => {
  const precisions = Array.from({ length: 40 }, (_, k) => 3600 ** ((k + 1) / 40) / 36);
  const { lambda, delta } = planned('mixture-20');
  expect(
    largestGap(
      lambda,
      precisions.map((p) => (p - 1 / 36) / (100 - 1 / 36)),
    ),
  ).toBeLessThan(1e-12);
  expect(
    largestGap(
      delta,
      precisions.map((p) => 0.5 / p),
    ),
  ).toBeLessThan(1e-10);
});

test('the field takes 12 geometric steps from 0.005 and then holds for 4', () => {
  const { lambda } = planned('allen-cahn');
  expect(lambda[0]).toBeCloseTo(0.005, 12);
  expect(lambda[10]).toBeCloseTo(0.005 ** (1 / 11), 12);
  expect(lambda.slice(11)).toEqual(Array(5).fill(1));
});

test('the printed schedules are the paper’s', () => {
  const { lambda, delta } = planned('allen-cahn-as-printed');
  expect(lambda[99]).toBeCloseTo(1 - Math.exp(-0.5), 12);
  expect(largestGap([delta[0], delta.at(-1)], [0.1, 0.001])).toBeLessThan(1e-12);
  expect(planned('mixture-100d-as-printed').lambda[249]).toBe(0.25);
});

test('custom curves are geometric between positive points, and linear from zero', () => {
  const points = [
    [0.2, 0],
    [0.4, 0.01],
    [0.8, 1],
  ];
  expect(
    largestGap(
      [0, 0.3, 0.4, 0.6, 1].map((t) => curveAt(points, t)),
      [0, 0.005, 0.01, 0.1, 1],
    ),
  ).toBeLessThan(1e-12);
});

test.each([1, 1e15])(
  'adaptive λ keeps the conditional ESS when log ratios have sd %d',
  (spread) => {
    const logRatios = randomCloud(1, 20_000, 1, { spread }).positions;
    logRatios.fill(-Infinity, 0, 5000);
    // For Gaussian log ratios the conditional ESS is exp(−(Δλ · sd)²).
    const lambda = adaptLambda(0, { logRatios, logWeights: new Float64Array(20_000) }, 0.9);
    expect((lambda * spread) / Math.sqrt(-Math.log(0.9))).toBeCloseTo(1, 1.3);
  },
);

/** The error in y for a N(0, s²) target, where D = y s² / (s² + σ²) and y ∝ √(s² + σ²). */
function errorOf(plan, s = 0.5) {
  let [y, previous] = [Math.hypot(s, plan.start.sigma), 0];
  for (const { sigma, keep, pull, previousPull } of plan.steps.flatMap(({ updates }) => updates)) {
    const mean = (y * s * s) / (s * s + sigma * sigma);
    [y, previous] = [keep * y + pull * mean + previousPull * previous, mean];
  }
  return Math.abs(y - Math.hypot(s, plan.steps.at(-1).reaches.sigma));
}

test.each(Object.entries(INTERPOLANTS))(
  'each integrator converges at its order on the %s path',
  (_, interpolant) => {
    const order = (plan) => Math.log2(errorOf(plan(400)) / errorOf(plan(800)));
    expect(order((steps) => uniformPlan(interpolant, 'euler', 0.05, steps))).toBeCloseTo(1, 0.5);
    expect(order((steps) => uniformPlan(interpolant, 'heun', 0.05, steps))).toBeCloseTo(2, 0.5);
    expect(order((steps) => exponentialPlan(interpolant, 100, 0.01, steps))).toBeCloseTo(2, 0.5);
    const t = interpolant.timeAt(0.7);
    expect(interpolant.alpha(t) / interpolant.beta(t)).toBeCloseTo(0.7, 12);
  },
);

test('the nearest particle is found, leaving out those with no weight', () => {
  const [cloud, queries] = [randomCloud(1, 200, 3), randomCloud(2, 50, 3)];
  cloud.logWeights.fill(-Infinity, 0, 50);
  const nearest = Array.from({ length: 50 }, (_, q) => {
    const distances = Array.from({ length: 200 }, (_, i) =>
      i < 50
        ? Infinity
        : Math.hypot(
            ...[0, 1, 2].map((k) => cloud.positions[3 * i + k] - queries.positions[3 * q + k]),
          ),
    );
    return distances.indexOf(Math.min(...distances));
  });
  expect([...nearestParticles(cloud, queries)]).toEqual(nearest);
  expect([...nearestParticles(pointsFrom([[1], [1], [1]]), pointsFrom([[0], [2]]))]).toEqual([
    0, 0,
  ]);
});
