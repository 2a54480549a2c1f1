import { expect, onTestFinished, test } from 'vitest';
import { EngineError } from '../../sampler/run-types';
import { largestGap, plainSums, randomCloud } from '../../testing/clouds';
import { gpuEngine } from '../../testing/engines';
import { logSumsOn, pullsOn } from '../../testing/kernel-sums';
import { loadDawn } from './dawn';
import { createGpuEngine } from './gpu-engine';
import { tileShapes, usualShape } from './tile-shapes';
import { createTileChooser, fastestShape } from './tiles';

/** Shapes are held to float64 and not to each other's bits, which is more than a GPU promises. */
async function largestError(dimension, { shape, software }) {
  const engine = await createGpuEngine(await loadDawn(), shape && (async () => shape));
  onTestFinished(engine.dispose);
  engine.device.software = software;
  const sigma = 0.3 * Math.sqrt(dimension);
  const [plain, queries] = [randomCloud(1, 1103, dimension), randomCloud(2, 131, dimension)];
  const weighted = randomCloud(1, 1103, dimension, { weightSpread: 3 });
  const sums = await logSumsOn(engine, 'dense', plain, queries, sigma, shape ?? 1);
  const pulls = await pullsOn(engine, 'dense', weighted, queries, sigma);
  return Math.max(
    largestGap(sums, plainSums(plain, queries, sigma).logSums),
    largestGap(pulls, plainSums(weighted, queries, sigma).means),
  );
}

test.each([2, 5])('every tile shape is right at d = %i', async (dimension) => {
  for (const shape of tileShapes(dimension))
    expect(await largestError(dimension, { shape, software: true })).toBeLessThan(1e-4);
});

test.each([
  [2, false],
  [7, false],
  [64, false],
  [64, true],
  [100, true],
])('the usual shape is right at d = %i (software: %s)', async (dimension, software) => {
  expect(await largestError(dimension, { software })).toBeLessThan(2e-4);
});

test.each([
  ['shares loads in 2-D', 10_000, 2, true, 4],
  ['shares loads in ten dimensions', 3000, 10, true, 4],
  ['holds fewer queries as they lengthen', 3000, 32, false, 2],
  ['leaves registers for the moments', 3000, 32, true, 1],
  ['keeps its threads when there are few points', 1000, 2, false, 1],
])('a real GPU %s', (_, count, dimension, hasMoments, expected) => {
  const size = { rows: count, sources: count, dimension, hasMoments };
  expect(usualShape({ software: false }, size)).toBe(expected);
});

test('calibration picks one of the shapes, and keeps to it', async () => {
  const choose = createTileChooser((await gpuEngine()).device);
  const heavy = { rows: 50_000, sources: 50_000, dimension: 2, hasMoments: false };
  const shape = await choose(heavy);
  expect(tileShapes(2)).toContain(shape);
  expect(await choose(heavy)).toBe(shape);
});

test.each([
  ['climbs to the fastest', {}, 16],
  ['passes over a shape that rounds differently', { different: [8] }, 16],
  ['keeps the usual shape if every other does', { different: [1, 2, 8, 16, 32] }, 4],
  ['stops short of a shape that is refused', { refused: 16 }, 8],
])('calibration %s', async (_, { different = [], refused }, expected) => {
  const tryShape = async (shape) => {
    if (shape === refused) throw new EngineError('pipeline', 'Too large.');
    const milliseconds = 1 + Math.abs(Math.log2(shape / 16));
    return { shape, milliseconds, bits: [7, Number(different.includes(shape))] };
  };
  expect(await fastestShape(tileShapes(2), 4, tryShape)).toBe(expected);
});
