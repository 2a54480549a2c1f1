import assemble from 'watr/compile';
import { lazy } from '../../numerics/lazy';
import type { Points, WeightedPoints } from '../../numerics/points';
import { createLoop } from './loop';
import source from './simd-mean.wat?raw';

const [LANES, WORD, PAGE] = [4, 4, 65_536];
const NO_WEIGHT = -1e30;
/** The cut-off, the number that rounds a float to a whole one, and 2ˣ's series from x⁵ down. */
const TABLE = [-32, 1.5 * 2 ** 23, ...[120, 24, 6, 2, 1, 1].map((f, k) => Math.LN2 ** (5 - k) / f)];

type Kernels = Record<'terms' | 'shares' | 'moments', (...addresses: number[]) => void>;

/** Null where Wasm or its SIMD is missing, or forbidden. */
const compiled = lazy(async () => {
  try {
    return await WebAssembly.compile(Uint8Array.from(assemble(source)));
  } catch {
    return null;
  }
});

/** Returns a function that writes the sources' weighted mean at each query, in f32 on four lanes. */
export async function createSimdMean(sources: WeightedPoints, signal?: AbortSignal) {
  const module = await compiled();
  if (!module) return null;
  const { count, dimension } = sources;
  const padded = LANES * Math.ceil(count / LANES);
  let end = 0;
  const reserve = (words: number) => (end += words) - words;
  const [table, top] = [reserve(LANES * TABLE.length), reserve(LANES)];
  const [query, moments] = [reserve(LANES * dimension), reserve(LANES * dimension)];
  const [points, weights, terms] = [reserve(padded * dimension), reserve(padded), reserve(LANES * padded)];
  const memory = new WebAssembly.Memory({ initial: Math.ceil((WORD * end) / PAGE) });
  const kernels = (await WebAssembly.instantiate(module, { host: { memory } })).exports as Kernels;
  const words = new Float32Array(memory.buffer);
  const addresses = (...places: number[]) => places.map((place) => WORD * place);

  /** Writes up to four points from `first` on, interleaved by coordinate. */
  function interleave({ positions, count }: Points, first: number, at: number) {
    for (let lane = 0; lane < LANES; lane++) {
      const from = Math.min(first + lane, count - 1) * dimension;
      for (let k = 0; k < dimension; k++) words[at + LANES * k + lane] = positions[from + k];
    }
  }

  TABLE.forEach((value, k) => words.fill(value, table + LANES * k, table + LANES * (k + 1)));
  for (let first = 0; first < count; first += LANES) interleave(sources, first, points + first * dimension);
  const heaviest = sources.logWeights.reduce((most, value) => (value > most ? value : most), -Infinity);
  for (let j = 0; j < padded; j++) {
    const value = (sources.logWeights[j] - heaviest) * Math.LOG2E;
    words[weights + j] = value > NO_WEIGHT ? value : NO_WEIGHT;
  }

  const loop = createLoop(signal);
  return (queries: Points, sigma: number, means: Points) =>
    loop(Math.ceil(queries.count / LANES), (batch) => {
      const first = LANES * batch;
      interleave(queries, first, query);
      words.fill(0, moments, points);
      const rate = Math.LOG2E / (2 * sigma * sigma);
      kernels.terms(...addresses(query, moments, points, weights, terms, end, top), rate);
      kernels.shares(...addresses(terms, end, top, table));
      kernels.moments(...addresses(moments, points, points, terms, end));
      for (let lane = 0; lane < Math.min(LANES, queries.count - first); lane++) {
        for (let k = 0; k < dimension; k++)
          means.positions[(first + lane) * dimension + k] = words[moments + LANES * k + lane] / (words[top + lane] || 1);
      }
    });
}
