import { randomStream } from '../numerics/random';
import { pick, runningSums } from '../numerics/sums';
import { effectiveSize, type Cloud } from './cloud';

const ROWS = 4;
const MEDIAN_PAIRS = 50_000;

/** Squared distances from four rows of `a` to rows `from`… of `b`. Each value of `b` is read once. */
function fourRows(a: Cloud, row: number, b: Cloud, from: number, out: Float64Array): void {
  const { dimension, positions: x } = a;
  const { count, positions: y } = b;
  const start = (offset: number) => Math.min(row + offset, a.count - 1) * dimension;
  const [at0, at1, at2, at3] = [start(0), start(1), start(2), start(3)];
  for (let j = from; j < count; j++) {
    let sum0 = 0;
    let sum1 = 0;
    let sum2 = 0;
    let sum3 = 0;
    for (let k = 0, at = j * dimension; k < dimension; k++) {
      const value = y[at + k];
      const gap0 = x[at0 + k] - value;
      const gap1 = x[at1 + k] - value;
      const gap2 = x[at2 + k] - value;
      const gap3 = x[at3 + k] - value;
      sum0 += gap0 * gap0;
      sum1 += gap1 * gap1;
      sum2 += gap2 * gap2;
      sum3 += gap3 * gap3;
    }
    out[j] = sum0;
    out[count + j] = sum1;
    out[2 * count + j] = sum2;
    out[3 * count + j] = sum3;
  }
}

/** The weighted means, over all pairs, of the distance r and of 1 − exp(−rate · r²). */
function pairMeans(a: Cloud, b: Cloud, rate: number) {
  const { count, weights } = b;
  const squares = new Float64Array(ROWS * count);
  // Within one cloud each pair is met once and doubled, and a point adds nothing with itself.
  const within = a === b;
  let distance = 0;
  let unlikeness = 0;
  for (let row = 0; row < a.count; row += ROWS) {
    fourRows(a, row, b, within ? row : 0, squares);
    for (let i = row; i < Math.min(a.count, row + ROWS); i++) {
      let rowDistance = 0;
      let rowUnlikeness = 0;
      for (let j = within ? i + 1 : 0, at = (i - row) * count; j < count; j++) {
        rowDistance += weights[j] * Math.sqrt(squares[at + j]);
        rowUnlikeness += weights[j] * (1 - Math.exp(-rate * squares[at + j]));
      }
      distance += a.weights[i] * rowDistance;
      unlikeness += a.weights[i] * rowUnlikeness;
    }
  }
  return within ? { distance: 2 * distance, unlikeness: 2 * unlikeness } : { distance, unlikeness };
}

/** The median distance between two points of the pooled clouds, from random pairs. */
export function pooledMedianDistance(a: Cloud, b: Cloud): number {
  const random = randomStream(0, 'median distance');
  const { dimension } = a;
  const pooled = new Float64Array(a.positions.length + b.positions.length);
  pooled.set(a.positions);
  pooled.set(b.positions, a.positions.length);
  const weightSums = runningSums([...a.weights, ...b.weights]);
  const squares = new Float64Array(MEDIAN_PAIRS).map(() => {
    const i = pick(weightSums, random.uniform()) * dimension;
    const j = pick(weightSums, random.uniform()) * dimension;
    let sum = 0;
    for (let k = 0; k < dimension; k++) sum += (pooled[i + k] - pooled[j + k]) ** 2;
    return sum;
  });
  const apart = squares.filter((square) => square > 0).sort();
  return Math.sqrt(apart[apart.length >> 1] ?? 1);
}

/**
 * The energy distance and the squared MMD between two clouds, as V-statistics. Each floor is the
 * expected value if both were independent draws from the distribution that gave `reference`.
 */
export function pairDistances(
  cloud: Cloud,
  reference: Cloud,
  bandwidth = pooledMedianDistance(cloud, reference),
) {
  const rate = 1 / (2 * bandwidth * bandwidth);
  const between = pairMeans(cloud, reference, rate);
  const own = pairMeans(cloud, cloud, rate);
  const theirs = pairMeans(reference, reference, rate);
  const size = effectiveSize(reference);
  const chance = (1 / effectiveSize(cloud) + 1 / size) / (1 - 1 / size);
  const statistic = (of: 'distance' | 'unlikeness') => ({
    value: Math.max(0, 2 * between[of] - own[of] - theirs[of]),
    floor: chance * theirs[of],
  });
  return { energyDistance: statistic('distance'), mmd: statistic('unlikeness') };
}
