import { describe, expect, test } from 'vitest';
import { meanAndSpread } from '../numerics/points';
import { INTERPOLANTS, sigmaAt, velocityCoefficients } from '../sampler/interpolants';
import { largestGap, plainSums, pointsFrom, randomCloud } from '../testing/clouds';
import { ENGINES } from '../testing/engines';
import exact from '../testing/exact-values.json';
import { logSumsOn, pullsOn } from '../testing/kernel-sums';
import { createCpuEngine } from './cpu/cpu-engine';

const PLAIN = { name: 'plain cpu', open: async () => createCpuEngine(false) };

describe.each([PLAIN, ...ENGINES])('$name kernel sums', ({ name, open }) => {
  const tolerance = name === PLAIN.name ? 1e-10 : 2e-4;

  test.each(exact.kernelCases)('match independent values at d = $d, δ = $delta', async (known) => {
    const engine = await open();
    const sd = Math.sqrt(2 * known.delta);
    const particles = pointsFrom(known.particles, known.logWeights);
    const sums = await logSumsOn(engine, 'dense', pointsFrom(known.kernelMeans), particles, sd);
    const normaliser = Math.log(particles.count) + known.d * Math.log(sd * Math.sqrt(2 * Math.PI));
    expect(
      largestGap(
        sums.map((sum) => sum - normaliser),
        known.logForwardDensity,
      ),
    ).toBeLessThan(tolerance);

    for (const [shape, interpolant] of Object.entries(INTERPOLANTS)) {
      const queries = pointsFrom(
        known.queries.map((x) => x.map((value) => value / interpolant.beta(known.t))),
      );
      const pulls = await pullsOn(
        engine,
        'dense',
        particles,
        queries,
        sigmaAt(interpolant, known.t),
      );
      const { onPoint, onPull } = velocityCoefficients(interpolant, known.t);
      const velocity = known.queries.flat().map((x, at) => onPoint * x + onPull * pulls[at]);
      expect(largestGap(velocity, known.velocity[shape].flat())).toBeLessThan(10 * tolerance);
    }
  });

  test.each([
    [1, 1, 2],
    [2, 63, 2],
    [63, 65, 1],
    [65, 257, 3],
    [10_007, 67, 2],
    [67, 10_007, 2],
    [601, 31, 65],
    [257, 5, 128],
  ])('are right for %i sources, %i queries and d = %i', async (n, rows, dimension) => {
    const engine = await open();
    const sigma = 0.3 * Math.sqrt(dimension);
    const queries = randomCloud(2, rows, dimension);
    const plain = randomCloud(1, n, dimension);
    const sums = await logSumsOn(engine, 'dense', plain, queries, sigma);
    expect(largestGap(sums, plainSums(plain, queries, sigma).logSums)).toBeLessThan(tolerance);
    const weighted = randomCloud(1, n, dimension, { weightSpread: 3 });
    const pulls = await pullsOn(engine, 'dense', weighted, queries, sigma);
    expect(largestGap(pulls, plainSums(weighted, queries, sigma).means)).toBeLessThan(tolerance);
  });

  test.each(['dense', 'tree'])(
    '%s: a far query is pulled to the nearest particle with weight',
    async (kernels) => {
      const cloud = randomCloud(3, 300, 2);
      cloud.positions.set([50, 0, 20, 1], 0);
      cloud.logWeights[0] = -Infinity;
      const pulls = await pullsOn(
        await open(),
        kernels,
        cloud,
        pointsFrom([
          [1e3, 0],
          [1e5, 3],
        ]),
        0.01,
      );
      expect(largestGap(pulls, [20, 1, 20, 1])).toBeLessThan(1e-4);
    },
  );

  const clumps = randomCloud(4, 3000, 2, { spread: 0.1, weightSpread: 1 });
  clumps.positions = clumps.positions.map((x, at) => Math.fround(x + (((at % 14) * 2.7) % 9)));
  const withOutliers = randomCloud(5, 3000, 2);
  withOutliers.positions.set([40, -25, 12, 9, -7, 0]);
  const repeated = randomCloud(6, 3000, 2);
  repeated.positions = repeated.positions.map((_, at, all) => all[at % 10]);

  test.each([
    ['clumps', clumps],
    ['outliers', withOutliers],
    ['repeated points', repeated],
    ['very uneven weights', randomCloud(7, 3000, 2, { weightSpread: 40 })],
  ])('the tree is within 1e-3 of the exact sums for %s', async (_, cloud) => {
    const engine = await open();
    const { spread } = meanAndSpread({ ...cloud, logWeights: new Float64Array(cloud.count) });
    for (const sigma of [0.01, 0.1, 0.5, 3, 100]) {
      // Queries sit on particles or up to some 20 kernel widths from them.
      const queries = randomCloud(8, 90, 2);
      queries.positions = queries.positions.map((z, at) =>
        Math.fround(cloud.positions[at] + sigma * z * [0, 1, 8][(at >> 1) % 3]),
      );
      const truth = plainSums(cloud, queries, sigma);
      expect(
        largestGap(await logSumsOn(engine, 'tree', cloud, queries, sigma), truth.logSums),
      ).toBeLessThan(1e-3);
      expect(
        largestGap(await pullsOn(engine, 'tree', cloud, queries, sigma), truth.means),
      ).toBeLessThan(1e-3 * spread);
    }
  });
});
