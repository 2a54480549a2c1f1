import type { Points } from '../../numerics/points';

/**
 * Returns log Σ w · exp(−|query − x|² / 2σ²) over a fixed set of weighted sources x.
 * If `mean` is given, also writes the sources' mean under those same terms.
 */
export type KernelSum = (query: Float64Array, sigma: number, mean?: Float64Array) => number;

/** The same, for up to `size` queries from `first` on, written at those queries' places. */
export interface BatchSum {
  size: number;
  write(queries: Points, first: number, sigma: number, logSums: Float64Array, means?: Points): void;
}

/** Even two million terms this far below the largest leave a float64 sum unchanged to 1e-13. */
export const NEGLIGIBLE = -45;
