import fc from 'fast-check';
import { expect, test } from 'vitest';
import { largestGap, plainSums, pointsFrom, randomCloud } from '../../testing/clouds';
import { planarSum } from './planar-sum';

test('the tabled exponential loses nothing that float64 would show', () => {
  const cases = fc.record({
    seed: fc.nat(1000),
    count: fc.integer({ min: 1, max: 200 }),
    sigma: fc.constantFrom(0.05, 0.3, 1, 30),
    weightSpread: fc.constantFrom(0, 1, 40),
  });
  fc.assert(
    fc.property(cases, ({ seed, count, sigma, weightSpread }) => {
      const cloud = randomCloud(seed, count, 2, { weightSpread });
      const query = randomCloud(seed + 1, 1, 2);
      const { logSums, means } = plainSums(cloud, query, sigma);
      const mean = new Float64Array(2);
      for (const wanted of [undefined, mean]) {
        const logSum = planarSum(cloud)(query.positions, sigma, wanted);
        expect(Math.abs(logSum - logSums[0])).toBeLessThan(1e-14 * (10 + Math.abs(logSum)));
      }
      expect(largestGap(mean, means)).toBeLessThan(1e-12);
    }),
    { seed: 1 },
  );
});

test('a source that is NaN or weightless adds nothing', () => {
  const rows = [
    [NaN, 0],
    [Infinity, 0],
    [5, 5],
    [3, 4],
  ];
  const mean = new Float64Array(2);
  expect(planarSum(pointsFrom(rows, [0, 0, -Infinity, 0]))([0, 0], 1, mean)).toBe(-12.5);
  expect([...mean]).toEqual([3, 4]);
  expect(planarSum(pointsFrom([[1, 1]], [-Infinity]))([0, 0], 1, mean)).toBe(-Infinity);
});
