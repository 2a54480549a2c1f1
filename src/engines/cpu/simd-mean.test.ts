import fc from 'fast-check';
import { expect, test } from 'vitest';
import { emptyPoints } from '../../numerics/points';
import { largestGap, randomCloud } from '../../testing/clouds';
import { createSimdMean } from './simd-mean';
import { createSums } from './sums';

test('the SIMD mean agrees with float64 at every size and width, far from the sources too', async () => {
  const sizes = fc.constantFrom(1, 2, 5, 63, 257);
  const property = fc.asyncProperty(
    sizes,
    sizes,
    fc.constantFrom(1, 3, 65),
    fc.constantFrom(0.05, 0.7, 40),
    fc.nat(1e6),
    async (n, rows, dimension, sigma, seed) => {
      const sources = randomCloud(seed, n, dimension, { weightSpread: 3 });
      if (n > 1) sources.logWeights[0] = -Infinity;
      const queries = randomCloud(seed + 1, rows, dimension, { spread: 2 });
      const [exact, quick] = [0, 0].map(() => emptyPoints(rows, dimension));
      await createSums({ kernels: 'dense' }, sources)(queries, sigma, exact);
      await (await createSimdMean(sources))(queries, sigma, quick);
      // Rounding in a term grows with the squared distance over σ².
      expect(largestGap(quick.positions, exact.positions)).toBeLessThan(2e-5 + (2e-6 * dimension) / sigma ** 2);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 60 });
});
