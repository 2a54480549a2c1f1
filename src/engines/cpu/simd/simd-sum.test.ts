import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { emptyPoints } from '../../../numerics/points';
import { largestGap, plainSums, randomCloud } from '../../../testing/clouds';
import { createSums } from '../sums';
import { simdSum } from './simd-sum';
import { startWorker } from './threads';

afterEach(() => vi.unstubAllGlobals());

async function sumsOf(sources, queries, sigma, workers = [], signal = undefined) {
  const [logSums, alone] = [0, 0].map(() => new Float64Array(queries.count));
  const means = emptyPoints(queries.count, queries.dimension);
  const sum = simdSum(sources, signal, workers);
  const isDone = (await sum(queries, sigma, logSums, means)) && (await sum(queries, sigma, alone));
  expect(alone).toEqual(logSums);
  return isDone && { logSums, means: means.positions };
}

test('the f32 sums agree with float64 at every size, width, scale and place', async () => {
  const property = fc.asyncProperty(
    fc.constantFrom(1, 2, 5, 127, 130, 700),
    fc.constantFrom(1, 7, 17),
    fc.constantFrom(1, 2, 3, 4, 7, 65),
    fc.constantFrom(0.01, 0.2, 0.7, 3, 400),
    fc.constantFrom(1e-6, 1, 1e5),
    fc.constantFrom(0, 1e4),
    fc.nat(1e6),
    async (n, rows, dimension, width, scale, away, seed) => {
      const sigma = width * scale;
      const sources = randomCloud(seed, n, dimension, { weightSpread: 8 });
      sources.positions = sources.positions.map((x) => scale * (x + away));
      // Each query is a kernel's draw about some source, as in a run.
      const queries = randomCloud(seed + 1, rows, dimension);
      queries.positions = queries.positions.map(
        (z, at) => sources.positions[at % (n * dimension)] + sigma * z,
      );
      if (n > 200) sources.logWeights.fill(-Infinity, 20, 300);
      const quick = await sumsOf(sources, queries, sigma);
      // A lone source gives no scale, so the widths are judged against 1.
      if (n === 1 && !quick) return;
      const exact = plainSums(sources, queries, sigma);
      expect(largestGap(quick.logSums, exact.logSums)).toBeLessThan(1e-3);
      expect(largestGap(quick.means, exact.means) / scale).toBeLessThan(3e-4);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 200 });
});

test('sources with no weight count for nothing, wherever they are and however many come first', async () => {
  const sources = randomCloud(1, 400, 3);
  sources.logWeights.fill(-Infinity, 0, 300);
  const queries = randomCloud(2, 9, 3);
  const exact = plainSums(sources, queries, 0.5);
  sources.positions.fill(1e20, 300, 330);
  expect(largestGap((await sumsOf(sources, queries, 0.5)).means, exact.means)).toBeLessThan(1e-5);
});

test('a kernel too narrow for f32 is left to float64', async () => {
  const sources = randomCloud(1, 400, 3, { spread: 1e-3 });
  sources.positions = sources.positions.map((x, at) => x + (at >= 600 ? 1e4 : 0));
  expect(await sumsOf(sources, sources, 1e-3)).toBe(false);
  const logSums = await createSums({ kernels: 'dense', usesSimd: true }, sources)(sources, 1e-3);
  expect(largestGap(logSums, plainSums(sources, sources, 1e-3).logSums)).toBeLessThan(1e-6);
});

const [many, asked] = [randomCloud(1, 3000, 12, { weightSpread: 2 }), randomCloud(2, 4003, 12)];

test('any number of workers gives the same bits, and so do two sums at once', async () => {
  const workers = [startWorker(), startWorker(), startWorker()];
  await Promise.all(workers.map(({ ready }) => ready));
  const calls = workers.map((worker) => vi.spyOn(worker, 'run'));
  const [wide, narrow] = [await sumsOf(many, asked, 1), await sumsOf(many, asked, 0.05)];
  expect(await sumsOf(many, asked, 1, workers.slice(0, 1))).toEqual(wide);
  const both = [1, 0.05].map((sigma) => sumsOf(many, asked, sigma, workers));
  expect(await Promise.all(both)).toEqual([wide, narrow]);
  for (const { mock } of calls) {
    expect(mock.settledResults.length).toBeGreaterThan(0);
    expect(mock.settledResults.every(({ type }) => type === 'fulfilled')).toBe(true);
  }
});

test('the parts that a worker fails are done here', async () => {
  const broken = { ready: Promise.resolve(), run: vi.fn().mockRejectedValue(new Error('Gone.')) };
  expect(await sumsOf(many, asked, 1, [broken])).toEqual(await sumsOf(many, asked, 1));
  expect(broken.run).toHaveBeenCalled();
});

test('an abort stops a sum between its parts', async () => {
  const stop = new AbortController();
  const hung = { ready: Promise.resolve(), run: () => (stop.abort(), new Promise(() => {})) };
  await expect(sumsOf(many, asked, 1, [hung], stop.signal)).rejects.toThrow('aborted');
});

test('where Wasm is forbidden, the engine is the plain one', async () => {
  vi.resetModules();
  vi.stubGlobal('WebAssembly', undefined);
  const engine = (await import('../cpu-engine')).createCpuEngine();
  const queries = randomCloud(2, 40, 12);
  const flow = await engine.createFlow(many, queries, { kernels: 'dense' });
  await flow.average(1);
  const { pulls } = await flow.read(queries.count);
  expect(largestGap(pulls.positions, plainSums(many, queries, 1).means)).toBeLessThan(1e-10);
});
