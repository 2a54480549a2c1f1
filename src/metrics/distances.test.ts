import fc from 'fast-check';
import { expect, test } from 'vitest';
import { pointAt } from '../numerics/points';
import { sum } from '../numerics/sums';
import { presetScene } from '../scene/presets';
import { createTarget } from '../targets/create-target';
import { pointsFrom, randomCloud } from '../testing/clouds';
import truth from '../testing/exact-values.json';
import { binomial } from './binomial';
import { cloudOf, subset } from './cloud';
import { moments } from './moments';
import { pairDistances, pooledMedianDistance } from './pair-distances';
import { randomDirections, slicedWasserstein } from './sliced-wasserstein';
import { steinDiscrepancy } from './stein';

const weightedCloud = (seed, count, dimension) =>
  cloudOf(randomCloud(seed, count, dimension, { weightSpread: 1 }));
const distance = (x, y) => Math.hypot(...x.map((value, k) => value - y[k]));
const overPairs = (a, b, term) =>
  sum(
    a.weights.map((v, i) =>
      sum(b.weights.map((w, j) => v * w * term(pointAt(a, i), pointAt(b, j)))),
    ),
  );

test('energy distance and MMD follow their definitions at any size', () => {
  const size = fc.integer({ min: 1, max: 11 });
  const property = fc.property(fc.nat(1e6), size, size, size, (seed, n, m, dimension) => {
    const [a, b] = [weightedCloud(seed, n, dimension), weightedCloud(seed + 1, m, dimension)];
    const contrast = (term) =>
      2 * overPairs(a, b, term) - overPairs(a, a, term) - overPairs(b, b, term);
    const { energyDistance, mmd } = pairDistances(a, b, 1.5);
    expect(energyDistance.value).toBeCloseTo(contrast(distance), 10);
    expect(mmd.value).toBeCloseTo(-contrast((x, y) => Math.exp(-(distance(x, y) ** 2) / 4.5)), 10);
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

test('the bandwidth is the pooled median distance', () => {
  const [a, b] = [0, 2].map((centre) => cloudOf(randomCloud(centre, 40, 3, { centre })));
  const rows = [a, b].flatMap((cloud) => Array.from(cloud.weights, (_, i) => pointAt(cloud, i)));
  const all = rows
    .flatMap((x, i) => rows.slice(0, i).map((y) => distance(x, y)))
    .sort((p, q) => p - q);
  expect(pooledMedianDistance(a, b) / all[all.length >> 1]).toBeCloseTo(1, 1);
});

test('sliced Wasserstein moves weighted mass in order', () => {
  // Masses ¼ at 0 and ¾ at 4, against ½ each at 1 and 2: ¼ moves 1, ¼ moves 3 and ½ moves 2.
  const a = cloudOf(pointsFrom([[4], [0]], [Math.log(3), 0]));
  const b = cloudOf(pointsFrom([[2], [1]]));
  const { order1, order2 } = slicedWasserstein([[a, b]], randomDirections(1, 1));
  expect(order1).toBeCloseTo(2, 10);
  expect(order2).toBeCloseTo(Math.sqrt(4.5), 10);
});

test('a shift in the plane has a sliced distance of 2/π of its length', () => {
  const [a, b] = [0, 1].map((centre) => cloudOf(randomCloud(1, 50, 2, { centre })));
  const { order1 } = slicedWasserstein([[a, b]], randomDirections(2, 1));
  expect(Math.abs(order1 / Math.SQRT2 - 2 / Math.PI)).toBeLessThan(0.06);
});

test('KSD matches independent values, and a weight acts as a repeat', () => {
  const target = createTarget(presetScene('allen-cahn').target);
  const { fields, ksdU, ksdV } = truth.allenCahnCase;
  const { u, v } = steinDiscrepancy(target, cloudOf(pointsFrom(fields)));
  expect(u).toBeCloseTo(ksdU, 8);
  expect(v).toBeCloseTo(ksdV, 8);
  const weighted = cloudOf(pointsFrom(fields, [Math.log(2), 0, 0, 0]));
  const repeated = cloudOf(pointsFrom([fields[0], ...fields]));
  expect(steinDiscrepancy(target, weighted).v).toBeCloseTo(steinDiscrepancy(target, repeated).v, 8);
});

test('a subset is not fooled by a periodic order, and keeps the heavy points', () => {
  const rows = Array.from({ length: 4000 }, (_, i) => [i % 4]);
  const even = subset(cloudOf(pointsFrom(rows)), 1000, 1);
  expect(even.count).toBe(1000);
  expect(Math.abs(moments(even, 1)[0] - 1.5)).toBeLessThan(0.1);
  const logWeights = [...rows.map(() => 0), Math.log(4000)];
  const uneven = subset(cloudOf(pointsFrom([...rows, [100]], logWeights)), 1000, 1);
  expect(uneven.positions.at(-1)).toBe(100);
  expect(uneven.weights.at(-1)).toBeCloseTo(0.5, 1);
});

test('the binomial law is exact for few trials and Gaussian for many', () => {
  // Of 1,024 outcomes, 1 has no heads and 10 have one.
  expect(binomial(10, 0.5).range(0.01)).toEqual([1, 9]);
  expect(binomial(10, 0.5).range(0.011)).toEqual([2, 8]);
  expect(binomial(10, 0.5).meanDeviation).toBeCloseTo(1260 / 1024, 12);
  expect(binomial(1e6, 0.5).range(0.025)).toEqual([499_020, 500_980]);
});
