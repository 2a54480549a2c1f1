import fc from 'fast-check';
import { expect, test } from 'vitest';
import { largestGap } from '../testing/clouds';
import { randomStream } from './random';
import { dot } from './sums';
import {
  cholesky,
  gram,
  inverse,
  product,
  scaleOfPrecision,
  times,
  transposeTimes,
  triangleOf,
} from './triangular';

test('factors, inverses and products undo one another', () => {
  const property = fc.property(fc.integer({ min: 1, max: 7 }), fc.nat(1e6), (size, seed) => {
    const { normal, uniform } = randomStream(seed, 'test');
    const entries = new Float64Array(size * size).map((_, at) => {
      const [row, column] = [Math.floor(at / size), at % size];
      return row === column ? 0.5 + uniform() : column < row ? 0.5 * normal() : 0;
    });
    const matrix = triangleOf(size, entries);
    const [u, v] = [0, 0].map(() => new Float64Array(size).map(normal));
    expect(largestGap(cholesky(size, gram(matrix)).entries, entries)).toBeLessThan(1e-9);
    expect(largestGap(times(product(inverse(matrix), matrix), v, v.slice()), v)).toBeLessThan(1e-9);
    expect(dot(u, times(matrix, v, v.slice()))).toBeCloseTo(
      dot(transposeTimes(matrix, u, u.slice()), v),
      9,
    );
    // With P = M Mᵀ and S Sᵀ = P⁻¹, the map Mᵀ S keeps lengths.
    const image = times(scaleOfPrecision(size, gram(matrix)), v, v.slice());
    transposeTimes(matrix, image, image);
    expect(dot(image, image)).toBeCloseTo(dot(v, v), 7);
  });
  fc.assert(property, { seed: 1 });
});
