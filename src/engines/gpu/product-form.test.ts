import { describe, expect, onTestFinished, test } from 'vitest';
import { largestGap, plainSums, randomCloud } from '../../testing/clouds';
import { gpuEngine } from '../../testing/engines';
import { pullsOn } from '../../testing/kernel-sums';
import { createDenseSum, KERNEL_SCALE } from './dense-sum';
import { chunking } from './shader-source';
import { sumLayout } from './tile-shapes';
import { toGpuLog, Workspace } from './workspace';

const TOLERANCE = 2e-4;

/** A sum with both forms compiled, however small. Its sources fit one block, so it has one slice. */
async function openSum(sources, queries, hasMoments) {
  const { count, dimension } = sources;
  const space = new Workspace((await gpuEngine()).device);
  onTestFinished(() => space.dispose());
  const size = { rows: queries.count, sources: count, dimension, hasMoments };
  const layout = { block: 256, columns: 1, productColumns: hasMoments ? 2 : 1 };
  const dense = await createDenseSum(space, size, 2, layout);
  const top = Math.max(...sources.logWeights);
  const logWeights = sources.logWeights.map((value) => toGpuLog((value - top) * Math.LOG2E));
  const all = {
    points: space.upload(sources.positions),
    first: 0,
    stride: 1,
    count,
    logWeights: hasMoments ? space.upload(logWeights) : 0,
  };
  const points = space.upload(queries.positions);
  const add = (sigma, changes = {}) =>
    dense.add(points, { ...all, ...changes }, new Float64Array(dimension).fill(sigma));
  return { space, dense, add };
}

async function readMeans({ space, dense }, { count, dimension }, sigma) {
  const width = chunking(dimension).CHUNKS * 4;
  const { sums, moments } = dense.sums.buffers;
  const parts = await space.read([sums, 2 * count], [moments, count * width]);
  const [totals, weighted] = parts.map((bytes) => new Float32Array(bytes));
  return new Float64Array(count * dimension).map((_, at) => {
    const row = Math.floor(at / dimension);
    const mean = weighted[row * width + (at % dimension)] / totals[2 * row + 1];
    return (mean * sigma) / KERNEL_SCALE;
  });
}

/** The form that each kernel width took, and its error against float64. */
async function outcomes(sources, queries, hasMoments, sigmas) {
  const sum = await openSum(sources, queries, hasMoments);
  const results = [];
  for (const sigma of sigmas) {
    sum.dense.sums.clear();
    await sum.add(sigma);
    const { logSums, means } = plainSums(sources, queries, sigma);
    const error = hasMoments
      ? largestGap(await readMeans(sum, queries, sigma), means)
      : largestGap(await sum.dense.sums.readLogSums(), logSums);
    results.push({ usedProducts: await sum.dense.readUsedProducts(), error });
  }
  return results;
}

describe.each([18, 64])('at d = %i', (dimension) => {
  const sigmas = [30, 1, 0.5, 0.4, 0.36, 0.33, 0.3, 0.27, 0.24, 0.15].map(
    (share) => share * Math.sqrt(dimension),
  );

  test.each([
    ['log sums', false, {}],
    ['log sums far from the origin', false, { centre: 30 }],
    ['means', true, { weightSpread: 3 }],
    ['means far from the origin', true, { weightSpread: 3, centre: 30 }],
    ['means under very uneven weights', true, { weightSpread: 40 }],
  ])('%s are right on both sides of the switch', async (_, hasMoments, shape) => {
    const [sources, queries] = [201, 21].map((n) => randomCloud(n, n, dimension, shape));
    const results = await outcomes(sources, queries, hasMoments, sigmas);
    expect(results.map(({ usedProducts }) => Number(usedProducts)).join('')).toMatch(/^1{3,}0+$/);
    expect(Math.max(...results.map(({ error }) => error))).toBeLessThan(TOLERANCE);
  });
});

test('centring keeps log sums right ten thousand spreads from the origin', async () => {
  const [sources, queries] = [201, 21].map((n) => randomCloud(n, n, 18, { centre: 1e4 }));
  const [{ usedProducts, error }] = await outcomes(sources, queries, false, [2]);
  expect(usedProducts).toBe(true);
  expect(error).toBeLessThan(TOLERANCE);
});

test('the wide points of an early flow take products for their means only', async () => {
  const [sources, queries] = [randomCloud(1, 201, 64), randomCloud(2, 21, 64, { spread: 25 })];
  const [[means], [logSums]] = [
    await outcomes(sources, queries, true, [20]),
    await outcomes(sources, queries, false, [20]),
  ];
  expect([means.usedProducts, logSums.usedProducts]).toEqual([true, false]);
  expect(Math.max(means.error, logSums.error)).toBeLessThan(TOLERANCE);
});

test('a weightless source beside a query does not outweigh a far one with all the weight', async () => {
  const [sources, queries] = [randomCloud(1, 201, 18, { spread: 0.01 }), randomCloud(2, 1, 18)];
  sources.logWeights.fill(-Infinity, 0, 200);
  queries.positions.fill(0)[0] = sources.positions[0] = 5.3;
  sources.positions[200 * 18] = -5.3;
  const [{ usedProducts, error }] = await outcomes(sources, queries, true, [1]);
  expect(usedProducts).toBe(true);
  expect(error).toBeLessThan(TOLERANCE);
});

test.each([
  ['two far clusters', (positions) => positions.map((x, at) => (at < 180 ? x + 64 : x))],
  ['a runaway source', (positions) => positions.with(0, 1e20)],
])('differences are used for %s', async (_, spoil) => {
  const [sources, queries] = [randomCloud(1, 201, 18), randomCloud(2, 21, 18)];
  sources.positions = spoil(sources.positions).map(Math.fround);
  for (const hasMoments of [false, true]) {
    const [{ usedProducts, error }] = await outcomes(sources, queries, hasMoments, [2]);
    expect(usedProducts).toBe(false);
    expect(error).toBeLessThan(TOLERANCE);
  }
});

test('strided groups that take different forms add up', async () => {
  const [sources, queries] = [randomCloud(1, 200, 18), randomCloud(2, 21, 18)];
  const { dense, add } = await openSum(sources, queries, false);
  const groups = [
    { sigma: 0.8, logWeight: 8, usesProducts: false },
    { sigma: 2, logWeight: -1, usesProducts: true },
  ];
  const expected = new Float64Array(queries.count);
  for (const [first, { sigma, logWeight, usesProducts }] of groups.entries()) {
    await add(sigma, { first, stride: 2, count: 100, logWeights: logWeight * Math.LOG2E });
    expect(await dense.readUsedProducts()).toBe(usesProducts);
    const logWeights = sources.logWeights.map((_, j) => (j % 2 === first ? logWeight : -Infinity));
    const { logSums } = plainSums({ ...sources, logWeights }, queries, sigma);
    logSums.forEach((logSum, row) => (expected[row] += Math.exp(logSum)));
  }
  expect(largestGap(await dense.sums.readLogSums(), expected.map(Math.log))).toBeLessThan(
    TOLERANCE,
  );
});

test('a flow large enough for products joins its slices rightly', async () => {
  const engine = await gpuEngine();
  const size = { rows: 4001, sources: 3999, dimension: 32, hasMoments: true };
  expect(sumLayout(engine.device, size).productColumns).toBeDefined();
  const sources = randomCloud(1, size.sources, 32, { centre: 5, weightSpread: 3 });
  const queries = randomCloud(2, size.rows, 32, { centre: 5 });
  const pulls = await pullsOn(engine, 'dense', sources, queries, 3);
  const last = { ...queries, count: 9, positions: queries.positions.slice(-9 * 32) };
  expect(largestGap(pulls.slice(-9 * 32), plainSums(sources, last, 3).means)).toBeLessThan(
    TOLERANCE,
  );
});
