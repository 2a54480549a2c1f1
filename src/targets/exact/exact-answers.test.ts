import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { pointAt } from '../../numerics/points';
import { sum } from '../../numerics/sums';
import { presetScene } from '../../scene/presets';
import { sceneFor } from '../../scene/recipes';
import { largestGap } from '../../testing/clouds';
import truth from '../../testing/exact-values.json';
import { createTarget } from '../create-target';
import { exactAnswers } from './exact-answers';
import { mixtureDenoiser } from './mixture';
import { quadratureAnswers } from './quadrature';
import { curveMoment, curveQuantiles } from './tables';

const answersFor = (target) => exactAnswers(sceneFor(target));
const rowsOf = (points) => Array.from({ length: points.count }, (_, i) => pointAt(points, i));
const average = (values) => sum(values) / values.length;
const area = ({ low, high, density }) => (sum(density) * (high - low)) / (density.length - 1);
const byQuadrature = (spec, radius) =>
  quadratureAnswers(createTarget(spec), { centre: Array(spec.dimension).fill(0), radius });

/** Every mode's count is within 4 sds of its share, and hardly any draw is a stray. */
function expectDrawsToMatchShares(exact, draws) {
  const modes = rowsOf(draws).map(exact.modeOf);
  const count = (mode) => modes.filter((each) => each === mode).length;
  expect(count(-1)).toBeLessThan(3 + 3e-4 * draws.count);
  exact.modes.forEach(({ share }, m) => {
    const expected = share * draws.count;
    expect(Math.abs(count(m) - expected)).toBeLessThan(2 + 4 * Math.sqrt(expected * (1 - share)));
  });
}

describe('mixtures', () => {
  test.each(['mixture-20', 'mixture-20-unequal'])('%s has the known moments', (name) => {
    const exact = exactAnswers(presetScene(name));
    expect(largestGap(exact.mean, truth[name].mean)).toBeLessThan(1e-4);
    expect(largestGap(exact.secondMoment, truth[name].secondMoment)).toBeLessThan(2e-4);
    expect(area(exact.marginal(1))).toBeCloseTo(1, 5);
    expect(curveMoment(exact.marginal(1), 2)).toBeCloseTo(truth[name].secondMoment[1], 3);
    expectDrawsToMatchShares(exact, exact.draw(20_000, 1));
  });

  test('the reach of a mode suits the dimension', () => {
    const exact = exactAnswers(presetScene('mixture-100d'));
    expectDrawsToMatchShares(exact, exact.draw(1000, 1));
    expect(exact.modeOf(new Float64Array(100))).toBe(-1);
    expect(exact.modeOf(new Float64Array(100).fill(0.5).fill(10, 0, 2))).toBe(-1);
  });

  test.each([1, 2, 5])(
    'overlapping modes in %i-D share out the mass where they meet',
    (dimension) => {
      // With weights 3 : 1 the densities cross at x = 1 + ln(3)/2, so the first mode's share is
      // 0.75 Φ(1.5493) + 0.25 Φ(−0.4507).
      const modes = [
        { mean: [0], sd: 1, weight: 3 },
        { mean: [2], sd: 1, weight: 1 },
      ];
      const exact = answersFor({ kind: 'mixture', dimension, modes });
      expect(exact.modes[0].share).toBeCloseTo(0.75 * 0.93934 + 0.25 * 0.3261, 3);
    },
  );

  test('a buried component is no mode', () => {
    const modes = [1, 2].map((weight) => ({ mean: [1, 1], sd: 1, weight }));
    const exact = answersFor({ kind: 'mixture', dimension: 2, modes });
    expect(exact.modes.map(({ label }) => label)).toEqual(['Mode 2']);
    expect(exact.modeOf(Float64Array.of(1, 2))).toBe(0);
  });

  test('the denoiser obeys Tweedie’s formula', () => {
    const spec = presetScene('mixture-20-unequal').target;
    const real = (min, max) => fc.double({ min, max, noNaN: true });
    const property = fc.property(real(-20, 20), real(-20, 20), real(0.01, 50), (a, b, sigma) => {
      const modes = spec.modes.map((mode) => ({ ...mode, sd: Math.hypot(mode.sd, sigma) }));
      const [y, slope] = [Float64Array.of(a, b), new Float64Array(2)];
      createTarget({ ...spec, modes }).logDensityAndGradient(y, slope);
      const expected = y.map((value, k) => value + sigma * sigma * slope[k]);
      expect(largestGap(mixtureDenoiser(spec)(y, sigma), expected)).toBeLessThan(1e-8);
    });
    fc.assert(property, { seed: 1, numRuns: 50 });
  });
});

describe('the field', () => {
  test.each(['allen-cahn', 'allen-cahn-tilted'])('%s matches independent values', (name) => {
    const scene = presetScene(name);
    const exact = exactAnswers(scene);
    expect(exact.logZ).toBeCloseTo(truth[name].logZ, 3);
    expect(exact.modes[1].share).toBeCloseTo(truth[name].positiveShare, 3);
    expect(largestGap(exact.mean, truth[name].siteMean)).toBeLessThan(1e-4);
    expect(largestGap(exact.secondMoment, truth[name].siteSecondMoment)).toBeLessThan(1e-4);
    const logDensities = rowsOf(exact.draw(2000, 1)).map(createTarget(scene.target).logDensity);
    expect(average(logDensities)).toBeCloseTo(truth[name].meanLogDensity, 0);
  });

  test('draws agree with the shares, the band and the density of the mean', () => {
    const exact = exactAnswers(presetScene('allen-cahn-tilted'));
    const draws = exact.draw(4000, 2);
    const fields = rowsOf(draws);
    expectDrawsToMatchShares(exact, draws);
    const upper = exact.field.quantiles(0.9);
    const density = exact.field.meanDensity();
    expect(area(density)).toBeCloseTo(1, 4);
    expect(curveMoment(density, 1)).toBeCloseTo(average(exact.mean), 4);
    const shareOf = (holds) => fields.filter(holds).length / fields.length;
    for (const site of [0, 30])
      expect(Math.abs(shareOf((x) => x[site] < upper[site]) - 0.9)).toBeLessThan(0.015);
    for (const p of [0.1, 0.5, 0.9]) {
      const quantile = curveQuantiles(density)(p);
      expect(Math.abs(shareOf((x) => average(x) < quantile) - p)).toBeLessThan(0.025);
    }
    expect(exact.modeOf(new Float64Array(64).fill(3))).toBe(-1);
  });

  test.each([
    [1, 0.1, 20, 0.02],
    [1, 2, 500, 5],
    [2, 0.005, 50, -0.01],
    [2, 1, 500, -5],
    [2, 10, 0.1, 5],
  ])('d = %i, a = %d, β = %d, tilt %d agrees with quadrature', (dimension, a, beta, tilt) => {
    const spec = { kind: 'allen-cahn', dimension, a, beta, tilt };
    const [chain, direct] = [answersFor(spec), byQuadrature(spec, 3)];
    expect(chain.logZ).toBeCloseTo(direct.logZ, 3);
    expect(largestGap(chain.mean, direct.mean)).toBeLessThan(1e-3);
    expect(largestGap(chain.secondMoment, direct.secondMoment)).toBeLessThan(1e-3);
  });

  test('across the settings, draws satisfy the virial identity E[x · ∇ log ρ] = −d', () => {
    const logUniform = (low, high) =>
      fc.integer({ min: 0, max: 20 }).map((k) => low * (high / low) ** (k / 20));
    const settings = fc.record({
      dimension: fc.constantFrom(3, 8, 33),
      a: logUniform(0.005, 10),
      beta: logUniform(0.1, 500),
      tilt: fc.constantFrom(0, 0.003, -0.2, 5),
    });
    const property = fc.property(settings, (setting) => {
      const spec = { kind: 'allen-cahn', ...setting };
      const [exact, target] = [answersFor(spec), createTarget(spec)];
      const draws = exact.draw(1000, 3);
      const slope = new Float64Array(spec.dimension);
      const virials = rowsOf(draws).map((x) => {
        target.logDensityAndGradient(x, slope);
        return sum(x.map((value, k) => (value - exact.mean[k]) * slope[k])) + spec.dimension;
      });
      const error = Math.sqrt(average(virials.map((value) => value * value)) / draws.count);
      expect(Math.abs(average(virials))).toBeLessThan(4 * error);
      expectDrawsToMatchShares(exact, draws);
    });
    fc.assert(property, { seed: 1, numRuns: 20, endOnFailure: true });
  });
});

describe('the many-well', () => {
  test('has the known log Z, and draws fill its classes', () => {
    const exact = exactAnswers(presetScene('many-well'));
    expect(exact.logZ).toBeCloseTo(164.6957, 4);
    expect(sum(exact.modes.map(({ share }) => share))).toBeCloseTo(1, 10);
    expect(exact.modes.at(-1).label).toBe('7 or more shallow');
    expectDrawsToMatchShares(exact, exact.draw(10_000, 1));
    expect(exact.modeOf(new Float64Array(32))).toBe(-1);
  });

  test('one pair agrees with quadrature', () => {
    const spec = { kind: 'many-well', dimension: 2 };
    const [exact, direct] = [answersFor(spec), byQuadrature(spec, 12)];
    const figures = ({ mean, secondMoment, modes }) => [...mean, ...secondMoment, modes[1].share];
    expect(largestGap(figures(exact), figures(direct))).toBeLessThan(1e-4);
  });
});

test('answers are remembered by target, and do not follow later edits to the scene', () => {
  const scene = presetScene('allen-cahn', { target: { dimension: 8 } });
  const exact = exactAnswers(scene);
  expect(exactAnswers({ ...scene, seed: 9 })).toBe(exact);
  scene.target.dimension = 4;
  expect(exactAnswers(scene).dimension).toBe(4);
  expect(exact.draw(1, 1).dimension).toBe(8);
});
