import { denseSum } from '../../src/engines/cpu/dense-sum';
import { pointAt, type Points, type WeightedPoints } from '../../src/numerics/points';
import { randomStream } from '../../src/numerics/random';
import { failureText } from './figures';

export type Kernel = 'forward density' | 'velocity';
export const KERNELS: Kernel[] = ['forward density', 'velocity'];

/** Forward density: the log kernel sum at each query. Velocity: the sources' weighted mean there. */
export interface Task {
  kernel: Kernel;
  sources: WeightedPoints;
  queries: Points;
  sigma: number;
}

export interface Prepared {
  /** Computes from inputs that are already on the device, and reads the answers back. */
  run(): Promise<ArrayLike<number>>;
  dispose(): void;
}

export interface Contender {
  name: string;
  /** Resolves to nothing for a task it has no way to do. */
  prepare(task: Task): Promise<Prepared | undefined>;
}

export interface Timing {
  name: string;
  /** Pairs a second, in the fastest round. */
  rate?: number;
  /** The largest difference from float64. */
  error?: number;
  failure?: string;
}

export const SIZES = [
  { dimension: 2, count: 10_000 },
  { dimension: 64, count: 4096 },
  { dimension: 100, count: 4096 },
];

const ROUNDS = 3;
const ROUND_SECONDS = 0.7;
const CHECKED_QUERIES = 32;
const TOLERANCE = 2e-3;

/** Gaussian clouds, under a kernel wide enough that no contender gains by skipping pairs. */
export function createTask(kernel: Kernel, dimension: number, count: number): Task {
  const random = randomStream(1, 'benchmark');
  const normals = (length: number) =>
    new Float64Array(length).map(() => Math.fround(random.normal()));
  const logWeights = kernel === 'velocity' ? normals(count) : new Float64Array(count);
  return {
    kernel,
    sources: { count, dimension, positions: normals(count * dimension), logWeights },
    queries: { count, dimension, positions: normals(count * dimension) },
    sigma: 0.5 * Math.sqrt(dimension),
  };
}

export function withQueries(task: Task, count: number): Task {
  const { dimension, positions } = task.queries;
  return {
    ...task,
    queries: { count, dimension, positions: positions.slice(0, count * dimension) },
  };
}

/** The additions, multiplications and exponentials in one pair, by the plain formula. */
export function operationsPerPair({ kernel, sources }: Task): number {
  return (kernel === 'velocity' ? 5 : 3) * sources.dimension + 3;
}

export async function secondsFor(work: () => Promise<unknown>): Promise<number> {
  const started = performance.now();
  await work();
  return (performance.now() - started) / 1000;
}

/** The largest error against float64 at a few queries. It throws if that is beyond the tolerance. */
function checkedError(
  { kernel, sources, queries, sigma }: Task,
  answers: ArrayLike<number>,
): number {
  const exact = denseSum(sources);
  const mean = new Float64Array(sources.dimension);
  let largest = 0;
  for (let probe = 0; probe < CHECKED_QUERIES; probe++) {
    const q = Math.floor((probe * (queries.count - 1)) / (CHECKED_QUERIES - 1));
    const logSum = exact(pointAt(queries, q), sigma, mean);
    const expected = kernel === 'velocity' ? [...mean] : [logSum];
    expected.forEach((value, k) => {
      const answer = answers[q * expected.length + k];
      largest = Math.max(largest, Math.abs(answer - value));
      if (!(largest < TOLERANCE)) throw new Error(`query ${q} gave ${answer}, not ${value}`);
    });
  }
  return largest;
}

/** Prepares a contender on as many of the queries as it can do in under a second. */
async function enter(contender: Contender, task: Task) {
  for (let rows = 128; ;) {
    const part = withQueries(task, rows);
    const prepared = await contender.prepare(part);
    if (!prepared) return undefined;
    const error = checkedError(part, await prepared.run());
    const seconds = await secondsFor(prepared.run);
    if (rows === task.queries.count || seconds > ROUND_SECONDS / 2)
      return { prepared, rows, error };
    prepared.dispose();
    rows = Math.min(task.queries.count, rows * 2 ** Math.ceil(Math.log2(ROUND_SECONDS / seconds)));
  }
}

/** Checks each contender against float64, then times them in turn, so that they share any noise. */
export async function race(contenders: Contender[], task: Task): Promise<Timing[]> {
  const timings: Timing[] = [];
  const entries = [];
  for (const contender of contenders) {
    const timing: Timing = { name: contender.name };
    try {
      const entry = await enter(contender, task);
      if (!entry) continue;
      timing.error = entry.error;
      entries.push({ ...entry, timing });
    } catch (error) {
      timing.failure = failureText(error);
    }
    timings.push(timing);
  }
  for (let round = 0; round < ROUNDS; round++) {
    for (const { prepared, rows, timing } of entries) {
      timing.rate = Math.max(
        timing.rate ?? 0,
        (rows * task.sources.count) / (await secondsFor(prepared.run)),
      );
    }
  }
  for (const { prepared } of entries) prepared.dispose();
  return timings;
}
