import { unwhiten, type Blob } from '../../../numerics/blob';
import { dot } from '../../../numerics/sums';
import { cholesky, logDeterminant, product, type Triangle } from '../../../numerics/triangular';

/** A pilot's particles are related, so each counts as this share of an independent one. */
const WORTH = 0.3;
/** With fewer points than this, a component keeps its place and shape. */
const FEWEST_POINTS = 6;

/** James and Stein's factor: how much of a departure from the anchor is more than noise. */
const signal = (squares: number, noise: number, terms: number) =>
  squares > 0 ? Math.max(0, 1 - (noise * (terms + 2 * Math.sqrt(terms))) / squares) : 0;

/** The weighted mean and covariance of points that are given in an anchor blob's coordinates. */
export class Moments {
  mass = 0;
  private readonly first: Float64Array;
  private readonly second: Float64Array;

  constructor(private readonly size: number) {
    this.first = new Float64Array(size);
    this.second = new Float64Array(size * size);
  }

  add(z: Float64Array, weight: number): void {
    const { size, first, second } = this;
    this.mass += weight;
    for (let row = 0; row < size; row++) {
      const scaled = weight * z[row];
      first[row] += scaled;
      for (let k = 0; k <= row; k++) second[row * size + k] += scaled * z[k];
    }
  }

  /** The log of the points' volume, in the anchor's. */
  logVolume(): number {
    return logDeterminant(this.shrunk().scale);
  }

  /** The blob that fits the points, and departs from `anchor` only as far as they justify. */
  blob(anchor: Blob): Blob {
    const logMass = Math.log(this.mass + 0.05);
    if (this.mass < FEWEST_POINTS) return { ...anchor, logMass };
    const { mean, scale } = this.shrunk();
    return { logMass, mean: unwhiten(anchor, mean, mean), scale: product(anchor.scale, scale) };
  }

  /** The shift, the variances and the correlations are each shrunk, so that noise is not learnt. */
  private shrunk(): { mean: Float64Array; scale: Triangle } {
    const { size, mass, second } = this;
    const noise = 1 / (WORTH * mass);
    const mean = this.first.map((value) => value / mass);
    const covariance = (row: number, k: number) =>
      second[row * size + k] / mass - mean[row] * mean[k];
    const variances = mean.map((_, k) => Math.max(covariance(k, k), 1e-24));
    const middle = variances.reduce((sum, value) => sum + Math.log(value), 0) / size;
    const uneven = variances.map((value) => Math.log(value) - middle);
    const unevenness = signal(dot(uneven, uneven), 2 * noise, size);
    const sds = uneven.map((value) => Math.exp((middle + unevenness * value) / 2));

    const matrix = second.map((_, at) => {
      const [row, k] = [Math.floor(at / size), at % size];
      return k < row ? covariance(row, k) / Math.sqrt(variances[row] * variances[k]) : 0;
    });
    const coupling = signal(dot(matrix, matrix), noise, (size * (size - 1)) / 2);
    const shrunk = matrix.map((value, at) => {
      const [row, k] = [Math.floor(at / size), at % size];
      return sds[row] * sds[k] * (row === k ? 1 : coupling * value);
    });
    const shift = signal(dot(mean, mean) / Math.exp(middle), noise, size);
    return { mean: mean.map((value) => shift * value), scale: cholesky(size, shrunk) };
  }
}
