/**
 * Returns log Σ w · exp(−|query − x|² / 2σ²) over a fixed set of weighted sources x.
 * If `mean` is given, also writes the sources' mean under those same terms.
 */
export type KernelSum = (query: Float64Array, sigma: number, mean?: Float64Array) => number;
