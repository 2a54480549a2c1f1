import { unwhiten, type Blob } from '../../numerics/blob';
import {
  columnOf,
  diagonalTriangle,
  logDeterminant,
  product,
  scaleOfPrecision,
  times,
  transposeTimes,
  type Triangle,
} from '../../numerics/triangular';
import { climb, type Climbed, type Surface } from './climb';

/** A peak, and the Gaussian that stands in for it. Its `logMass` is height times volume. */
export interface Shaped extends Blob, Climbed {}

/** How far log ρ falls in two sds of a Gaussian. */
const FALL = 2;
const [SHORTEST, LONGEST] = [1e-30, 1e30];
const DIFFERENCE = 1e-3;
/** Weaker couplings are dropped, which keeps most components diagonal, and so cheap. */
const WEAKEST_COUPLING = 1e-4;
const POLISHES = 5;

/** How many times `way` it is from the peak to where log ρ has fallen by `FALL`. */
function reach(surface: Surface, { x, height }: Climbed, way: Float64Array, guess: number): number {
  const point = new Float64Array(x.length);
  let [low, high, length] = [SHORTEST, LONGEST, guess];
  for (let turn = 0; high > 1.1 * low; turn++) {
    for (let k = 0; k < x.length; k++) point[k] = x[k] + length * way[k];
    const fall = height - surface.logDensity(point);
    const ifGaussian = length * Math.sqrt(FALL / fall);
    if (Math.abs(fall / FALL - 1) < 0.1) return ifGaussian;
    if (fall < FALL) low = length;
    else high = length;
    // Bisection takes over at kinks, edges and plateaus.
    const next =
      turn < 3 && ifGaussian > low && ifGaussian < high ? ifGaussian : Math.sqrt(low * high);
    length = Math.min(length * 1e3, Math.max(length / 1e3, next));
  }
  return length;
}

/** Stretches each axis to the peak's width along it, and centres the blob between its flanks. */
function measured(surface: Surface, peak: Climbed, axes: Triangle) {
  const [widths, shifts] = [new Float64Array(axes.size), new Float64Array(axes.size)];
  let isOnEdge = false;
  for (let k = 0; k < axes.size; k++) {
    const way = columnOf(axes, k);
    const up = reach(surface, peak, way, 2);
    const down = reach(
      surface,
      peak,
      way.map((value) => -value),
      up > 1e-6 ? up : 2,
    );
    [widths[k], shifts[k]] = [(up + down) / 4, (up - down) / 4];
    isOnEdge ||= Math.min(up, down) < 0.01 * Math.max(up, down);
  }
  const mean = times(axes, shifts, shifts).map((shift, k) => peak.x[k] + shift);
  return { mean, isOnEdge, scale: product(axes, diagonalTriangle(widths)) };
}

/** The surface in a blob's own coordinates, with `origin` at zero. */
export function seenFrom(surface: Surface, origin: Float64Array, scale: Triangle) {
  const position = (z: Float64Array) =>
    unwhiten({ mean: origin, scale }, z, new Float64Array(z.length));
  return {
    position,
    logDensity: (z: Float64Array) => surface.logDensity(position(z)),
    logDensityAndGradient(z: Float64Array, gradient: Float64Array) {
      const value = surface.logDensityAndGradient(position(z), gradient);
      transposeTimes(scale, gradient, gradient);
      return value;
    },
  };
}

/** Axes along which the peak's curvature has no coupling, from differences of gradients. */
function turned(surface: Surface, { x }: Climbed, scale: Triangle): Triangle {
  const { size } = scale;
  const local = seenFrom(surface, x, scale);
  const [zero, above, below] = [0, 0, 0].map(() => new Float64Array(size));
  const hessian = new Float64Array(size * size);
  for (let k = 0; k < size; k++) {
    local.logDensityAndGradient(zero.with(k, DIFFERENCE), above);
    local.logDensityAndGradient(zero.with(k, -DIFFERENCE), below);
    for (let j = 0; j < size; j++) {
      const half = (below[j] - above[j]) / (4 * DIFFERENCE);
      hessian[k * size + j] += half;
      hessian[j * size + k] += half;
    }
  }
  const coupled = hessian.map((value) => (Math.abs(value) > WEAKEST_COUPLING ? value : 0));
  return product(scale, scaleOfPrecision(size, coupled));
}

/**
 * Measures the peak where a climb ended. A stalled climb looks like a peak, so it is taken up again
 * in the coordinates just found, until it gains no more.
 */
export function shape(surface: Surface, ended: Climbed): Shaped {
  const size = ended.x.length;
  const unit = diagonalTriangle(new Float64Array(size).fill(1));
  for (let peak = ended, polish = 1; ; polish++) {
    let blob = measured(surface, peak, unit);
    // On an edge, turned axes would leave the support.
    const axes = blob.isOnEdge ? unit : turned(surface, peak, blob.scale);
    if (!axes.isDiagonal) blob = measured(surface, peak, axes);
    const { mean, scale } = blob;
    const local = seenFrom(surface, peak.x, scale);
    const further = climb(local, new Float64Array(size), 100);
    if (further.height < peak.height + 0.02 || polish === POLISHES) {
      const logVolume = logDeterminant(scale) + (size / 2) * Math.log(2 * Math.PI);
      return { x: peak.x, height: peak.height, mean, scale, logMass: peak.height + logVolume };
    }
    peak = { x: local.position(further.x), height: further.height };
  }
}
