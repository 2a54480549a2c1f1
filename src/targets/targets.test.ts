import fc from 'fast-check';
import { expect, test } from 'vitest';
import { normalsAt, randomStream } from '../numerics/random';
import {
  createReference,
  logReferenceDensity,
  toCoordinates,
  toPositions,
} from '../sampler/reference';
import { presetScene } from '../scene/presets';
import { largestGap, randomCloud } from '../testing/clouds';
import exact from '../testing/exact-values.json';
import { createTarget } from './create-target';

test.each(['mixture-20', 'mixture-20-unequal', 'mixture-100d', 'allen-cahn-tilted', 'many-well'])(
  'the gradient of %s matches finite differences',
  (name) => {
    const target = createTarget(presetScene(name).target);
    const property = fc.property(fc.nat(), (seed) => {
      const x = randomCloud(seed, 1, target.dimension, { centre: 1, spread: 2 }).positions;
      const gradient = new Float64Array(x.length);
      expect(target.logDensityAndGradient(x, gradient)).toBe(target.logDensity(x));
      const at = (k, shift) =>
        target.logDensity(x.map((value, j) => (j === k ? value + shift : value)));
      expect(
        largestGap(
          gradient,
          x.map((_, k) => (at(k, 1e-6) - at(k, -1e-6)) / 2e-6),
        ),
      ).toBeLessThan(1e-4);
    });
    fc.assert(property, { seed: 1, numRuns: 10 });
  },
);

test('the field matches independent values', () => {
  const target = createTarget(presetScene('allen-cahn').target);
  const fields = exact.allenCahnCase.fields.map((field) => Float64Array.from(field));
  expect(largestGap(fields.map(target.logDensity), exact.allenCahnCase.logDensity)).toBeLessThan(
    1e-10,
  );
  const gradient = new Float64Array(64);
  target.logDensityAndGradient(fields[0], gradient);
  expect(largestGap(gradient, exact.allenCahnCase.gradientOfFirst)).toBeLessThan(1e-10);
});

test('the 20-mode presets have the published means, widths and weights', () => {
  expect(presetScene('mixture-20').target.modes.map(({ mean }) => mean)).toEqual(
    exact['mixture-20'].means,
  );
  const { modes } = presetScene('mixture-20-unequal').target;
  const total = modes.reduce((sum, { weight }) => sum + weight, 0);
  expect(
    largestGap(
      modes.map(({ sd }) => sd),
      exact['mixture-20-unequal'].sds,
    ),
  ).toBeLessThan(2e-6);
  expect(
    largestGap(
      modes.map(({ weight }) => weight / total),
      exact['mixture-20-unequal'].weights,
    ),
  ).toBeLessThan(2e-6);
});

test('the field’s reference is the Gaussian part of its energy', () => {
  const reference = createReference(presetScene('allen-cahn'));
  const field = randomCloud(1, 1, 64, { spread: 0.1 });
  const u = toCoordinates(reference, field);
  const rises = [0, ...field.positions].map((left, k) => (field.positions[k] ?? 0) - left);
  // A = 128 · tridiag(−1, 2, −1), whose determinant is 128^d · (d + 1).
  const normaliser = 0.5 * (64 * Math.log(128 / (2 * Math.PI)) + Math.log(65));
  expect(logReferenceDensity(reference, u.positions)).toBeCloseTo(
    normaliser - 64 * rises.reduce((sum, r) => sum + r * r, 0),
    8,
  );
  expect(largestGap(toPositions(reference, u).positions, field.positions)).toBeLessThan(1e-12);
});

test('normals have Gaussian moments, and neighbouring counters are uncorrelated', () => {
  const n = 50_000;
  const normals = (seed, draw, index) => {
    const out = new Float64Array(5);
    normalsAt(seed, draw, index, out);
    return out;
  };
  const sums = new Float64Array(8);
  for (let i = 0; i < n; i++) {
    const z = normals(1, 1, i);
    const neighbours = [
      z[1],
      z[4],
      normals(2, 1, i)[0],
      normals(1, 2, i)[0],
      normals(1, 1, i + 1)[0],
    ];
    [
      z[0],
      (z[1] ** 2 - 1) / 1.42,
      (z[2] ** 4 - 3) / 9.8,
      ...neighbours.map((other) => other * z[0]),
    ].forEach((value, k) => (sums[k] += value));
  }
  expect(largestGap(sums, new Float64Array(8)) / Math.sqrt(n)).toBeLessThan(3.5);
  expect(randomStream(1, 'a').uniform()).not.toBe(randomStream(1, 'b').uniform());
});
