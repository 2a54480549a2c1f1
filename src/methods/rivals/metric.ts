import {
  diagonalTriangle,
  inverse,
  product,
  times,
  transposeTimes,
  type Triangle,
} from '../../numerics/triangular';
import type { Vector } from './vectors';

/**
 * The coordinates in which a sampler steps: x = L z, where L Lᵀ estimates the covariance.
 * L is diagonal, and so cheap, until correlations are learnt.
 */
export class Metric {
  private whitening?: Triangle;

  constructor(readonly scale: Triangle) {}

  /** Writes L z. */
  colour(z: Vector, out: Vector): Vector {
    return times(this.scale, z, out);
  }

  /** Writes Lᵀ g: a gradient in x becomes the gradient in z. */
  pull(g: Vector, out: Vector): Vector {
    return transposeTimes(this.scale, g, out);
  }

  /** L⁻¹ x. */
  whitened(x: Vector): Vector {
    return times((this.whitening ??= inverse(this.scale)), x, new Float64Array(x.length));
  }

  /** The same sd for each coordinate, with no correlations. */
  get flattened(): Metric {
    const { size, entries } = this.scale;
    const sds = new Float64Array(size).map((_, k) =>
      Math.hypot(...entries.subarray(k * size, (k + 1) * size)),
    );
    return new Metric(diagonalTriangle(sds));
  }

  /** The metric that has these `scales`, and then this `shape`, in the present coordinates. */
  refined(scales: Vector, shape: Triangle | null): Metric {
    const { size, entries, isDiagonal } = this.scale;
    const scaled = {
      size,
      isDiagonal,
      entries: entries.map((value, at) => value * scales[at % size]),
    };
    return new Metric(shape ? product(scaled, shape) : scaled);
  }
}
