// The all-pairs kernel's memory, in bytes. Its logarithms are to base 2.

/** The queries of a batch, and the sources taken together against them. */
export const [LANES, TILE] = [8, 4];
/** One f32 for each query. */
export const ROW = 4 * LANES;
/** The sources between two updates of the largest term. Their terms stay in the nearest cache. */
export const BLOCK = 128;

/**
 * At address 0, each in four lanes: the depth below which a term is dropped, the number that rounds
 * an f32 to a whole one, and a polynomial within 4e-6 of 2ˣ on [−½, ½] that is exactly 1 at 0.
 */
export const TABLE = [-32, 1.5 * 2 ** 23, 0.00958285, 0.05590643, 0.24024099, 0.69312419, 1];

/** A row each: the largest term so far, and the factor by which it shrinks the earlier sums. */
export const [PEAK, FADE] = [128, 128 + ROW];
export const TERMS = FADE + ROW;
/** For each source that counts: a row of shares, and its address. */
export const [KEPT, KEPT_SIZE] = [TERMS + BLOCK * ROW, ROW + 16];
/** Each source is its log weight and then its coordinates. */
export const SOURCES = KEPT + BLOCK * KEPT_SIZE;

/** The rows of a batch. Moments, if wanted, follow the queries. */
export const BATCH = {
  top: 0,
  total: ROW,
  queries: 2 * ROW,
  size: (dimension: number, hasMeans: boolean) => ROW * (2 + (hasMeans ? 2 : 1) * dimension),
};
