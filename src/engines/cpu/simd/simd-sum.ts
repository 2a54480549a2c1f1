import assemble from 'watr/compile';
import { middleOf, type Points, type WeightedPoints } from '../../../numerics/points';
import { allPairsText, type Form, type Kernel } from './all-pairs-text';
import { BATCH, LANES, SOURCES, TABLE, TILE } from './layout';
import { shareOut } from './share-out';
import { sharedWorkers, type Thread } from './threads';

const NO_WEIGHT = -1e30;
/** Within these, rounding moves a term that counts by under about a thousandth of itself. */
const [LARGEST_PRODUCT, FURTHEST_IN_WIDTHS] = [1024, 8192];
/** Pairs times operations: a millisecond or two. */
const WORK_IN_A_PART = 3e7;
/** Less than this is done before a worker could be told of it. */
const FEWEST_PARTS_TO_SHARE = 4;

const modules = new Map<string, Promise<WebAssembly.Module>>();

function compile(kernel: Kernel): Promise<WebAssembly.Module> {
  const key = JSON.stringify(kernel);
  if (!modules.has(key))
    modules.set(key, WebAssembly.compile(Uint8Array.from(assemble(allPairsText(kernel)))));
  return modules.get(key)!;
}

function squaredDistances({ positions, count, dimension }: Points, centre: Float64Array) {
  const squares = new Float64Array(count);
  for (let i = 0, at = 0; i < count; i++)
    for (let k = 0; k < dimension; k++) squares[i] += (positions[at++] - centre[k]) ** 2;
  return squares;
}

const largest = (values: Float64Array) => values.reduce((a, b) => Math.max(a, b), -Infinity);

/** The quickest form that f32 can resolve, for points this many widths from the centre. */
export function formFor(queries: number, sources: number): Form | null {
  if (!(Math.max(queries, sources) < FURTHEST_IN_WIDTHS)) return null;
  return sources * (queries + sources / 2) < LARGEST_PRODUCT ? 'products' : 'differences';
}

/**
 * The exact sum in f32, eight queries at a time, on every core. The function that it returns
 * resolves to false, having written nothing, where the points need float64.
 */
export function simdSum(sources: WeightedPoints, signal?: AbortSignal, workers?: Thread[]) {
  const { dimension, count, positions, logWeights } = sources;
  const centre = middleOf(sources);
  const squares = squaredDistances(sources, centre).map((value, j) =>
    logWeights[j] > -Infinity ? value : 0,
  );
  const [reach, heaviest] = [Math.sqrt(largest(squares)), largest(logWeights)];
  const unit = reach || 1;
  const [first, stride, padded] = [SOURCES / 4, 1 + dimension, TILE * Math.ceil(count / TILE)];
  // A whole number of tiles, so what follows the image is aligned.
  const image = new Float32Array(first + stride * padded);
  TABLE.forEach((value, k) => image.fill(value, 4 * k, 4 * k + 4));
  for (let j = 0; j < count; j++) {
    if (!(logWeights[j] > -Infinity)) continue;
    for (let k = 0; k < dimension; k++)
      image[first + j * stride + 1 + k] = (positions[j * dimension + k] - centre[k]) / unit;
  }

  return async (queries: Points, sigma: number, logSums: Float64Array, means?: Points) => {
    const own = squaredDistances(queries, centre);
    const form = formFor(Math.sqrt(largest(own)) / sigma, unit / sigma);
    if (!form || !Number.isFinite(heaviest) || unit / sigma < 1 / FURTHEST_IN_WIDTHS ** 2)
      return false;
    // What the expanded square leaves to the weights and to the queries' own terms.
    const left = form === 'products' ? 1 / (2 * sigma * sigma) : 0;
    for (let j = 0; j < padded; j++) {
      const weight = Math.LOG2E * (logWeights[j] - heaviest - left * squares[j]);
      image[first + j * stride] = weight > NO_WEIGHT ? weight : NO_WEIGHT;
    }
    const rate = (Math.LOG2E * (unit / sigma) ** 2) / 2;
    const scale = (form === 'products' ? 2 * rate : 1) / unit;
    const hasMeans = means !== undefined;
    const size = BATCH.size(dimension, hasMeans) / 4;
    const rows = LANES * Math.ceil(WORK_IN_A_PART / (LANES * count * (dimension + 8)));
    const rowsOf = (part: number) => Math.min(rows, queries.count - part * rows);
    const placeOf = (row: number) => size * Math.floor(row / LANES) + (row % LANES);
    const parts = Math.ceil(queries.count / rows);
    const module = await compile({ dimension, form, hasMeans });

    function ask(part: number) {
      const words = new Float32Array(size * Math.ceil(rowsOf(part) / LANES));
      for (let row = 0; row < rowsOf(part); row++) {
        const [at, from] = [placeOf(row), (part * rows + row) * dimension];
        words[at + BATCH.top / 4] = NO_WEIGHT;
        for (let k = 0; k < dimension; k++)
          words[at + BATCH.queries / 4 + LANES * k] =
            scale * (queries.positions[from + k] - centre[k]);
      }
      return words;
    }
    function take(part: number, words: Float32Array) {
      for (let row = 0; row < rowsOf(part); row++) {
        const [at, i] = [placeOf(row), part * rows + row];
        const total = words[at + BATCH.total / 4];
        logSums[i] =
          heaviest + Math.LN2 * words[at + BATCH.top / 4] + Math.log(total) - left * own[i];
        const moments = at + BATCH.queries / 4 + LANES * dimension;
        for (let k = 0; means && k < dimension; k++)
          means.positions[i * dimension + k] =
            centre[k] + (unit * words[moments + LANES * k]) / total;
      }
    }
    const setup = { module, image, constants: [image.byteLength, rate] };
    const helpers = parts < FEWEST_PARTS_TO_SHARE ? [] : (workers ?? sharedWorkers());
    await shareOut({ setup, parts, ask, take }, helpers, signal);
    return true;
  };
}
