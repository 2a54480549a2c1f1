import { expect, it } from 'vitest';
import { normalsAt } from '../numerics/random';
import { censusBytes, keptPoints, takeCensus } from './census';
import { binCurve } from './curves';
import { binPoints, IMAGE_SIZE } from '../sampler/bins';

function normals(count, dimension) {
  const [positions, x] = [new Float32Array(count * dimension), new Float64Array(dimension)];
  for (let i = 0; i < count; i++) {
    normalsAt(1, 0, i, x);
    positions.set(x, i * dimension);
  }
  return { count, dimension, positions };
}

function censusFor(points, isTraced) {
  const drawing = isTraced ? 'traces' : 'points';
  return takeCensus(binPoints(points, drawing), drawing);
}

function densityAt({ box, columns, levels, peak }, x, y) {
  const [width, height] = [(box.right - box.left) / columns, (box.top - box.bottom) / IMAGE_SIZE];
  const at = Math.floor((y - box.bottom) / height) * columns + Math.floor((x - box.left) / width);
  return (peak * (levels[at] / 255) ** 2) / (width * height);
}

it.each([5000, 200_000])(
  'bins %d weighted points into a smooth image of their density',
  (count) => {
    // Weights of e^(x/2) turn N(0, I) into N((½, 0), I).
    const points = normals(count, 2);
    const logWeights = new Float32Array(count).map((_, i) => points.positions[2 * i] / 2);
    const { images, marginals } = censusFor({ ...points, logWeights }, false);
    for (const [x, y] of [
      [0.5, 0],
      [1.5, 0],
      [0.5, -1],
    ]) {
      const exact = Math.exp(-((x - 0.5) ** 2 + y * y) / 2) / (2 * Math.PI);
      expect(Math.abs(densityAt(images[0], x, y) / exact - 1)).toBeLessThan(0.3);
    }
    const [below, above] = binCurve(marginals[0], { low: -9.5, high: 10.5, count: 2 });
    expect([below, above]).toEqual([expect.closeTo(0.5, 1), expect.closeTo(0.5, 1)]);
  },
);

it('counts the points that are not kept, and ignores those that have flown away', () => {
  const positions = new Float32Array(10_000).map((_, i) => (i < 7000 ? 1 : 2) + (i % 10) / 100);
  [positions[0], positions[5]] = [NaN, 1e30];
  const { marginals } = censusFor({ count: 10_000, dimension: 1, positions }, false);
  const shares = binCurve(marginals[0], { low: 0.5, high: 2.5, count: 2 });
  expect([...shares]).toEqual([expect.closeTo(0.7, 3), expect.closeTo(0.3, 3)]);
  const kept = keptPoints({ count: 10_000, dimension: 1, positions }, 10, false);
  expect(kept.positions.filter((x) => x >= 2)).toHaveLength(3);
});

it('gives each phase of a field its own image', () => {
  const points = normals(4000, 8);
  points.positions = points.positions.map((z, at) => 0.1 * z + (at < 8000 ? 1 : -1));
  const [negative, positive] = censusFor(points, true).images;
  expect(densityAt(positive, 3, -1) + densityAt(negative, 3, 1)).toBe(0);
  expect(densityAt(negative, 3, -1) / densityAt(positive, 3, 1)).toBeCloseTo(3, 0);
});

it.each([
  [2, false],
  [100, false],
  [256, true],
])('stays within its bytes in %d-D', (dimension, isTraced) => {
  const { images, marginals } = censusFor(normals(50, dimension), isTraced);
  const arrays = [
    ...images.map(({ levels }) => levels),
    ...marginals.map(({ density }) => density),
  ];
  expect(arrays.reduce((sum, { byteLength }) => sum + byteLength, 0)).toBeLessThanOrEqual(
    censusBytes(dimension),
  );
});
