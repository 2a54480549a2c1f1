import { createDiagnosis, essOf } from '../numerics/mixing';
import { pointAt, type Points } from '../numerics/points';
import { InputError } from '../scene/errors';
import type { ExactAnswers } from '../targets/exact/exact';
import type { ChainReport, ScoreOptions } from './score-types';

/** Fewer rows than these, in all or in a chain, say nothing of how it mixes. */
const FEWEST_ROWS = 100;
const SHORTEST_HALF = 10;
const MOST_PIECES = 16;
const FEWEST_EFFECTIVE = 30;
/** The two halves of one chain give a noisier R-hat than several chains do. */
const [MOST_RHAT, MOST_RHAT_ALONE] = [1.05, 1.1];
/** Standard errors by which neighbouring rows must be alike before they count as correlated. */
const EVIDENCE = 4.5;
const MOST_MODES_FOLLOWED = 64;

/** The rows of each chain, in order. Without `chains`, all the rows are one. */
export function rowsByChain(count: number, chains?: ArrayLike<number> | null): number[][] {
  if (chains && chains.length !== count) {
    throw new InputError(`There are ${count} points, but ${chains.length} entries in chains.`);
  }
  const rows = new Map<number, number[]>();
  for (let row = 0; row < count; row++) {
    const chain = chains?.[row] ?? 0;
    if (!rows.get(chain)?.push(row)) rows.set(chain, [row]);
  }
  return [...rows.values()];
}

/** Halves of the shortest chain, and as many pieces of that length as each longer chain ends with. */
function split(chains: number[][]): number[][] {
  const lengths = chains.map(({ length }) => length).sort((a, b) => a - b);
  const longest = lengths[lengths.length - 1];
  const length = lengths.find((each) => each >= (2 * longest) / MOST_PIECES)! >> 1;
  if (length < SHORTEST_HALF) return [];
  return chains.flatMap((rows) =>
    Array.from({ length: Math.floor(rows.length / length) }, (_, piece) =>
      rows.slice(rows.length - (piece + 1) * length, rows.length - piece * length),
    ),
  );
}

/** Whether a row tends to be on the same side of the mean as the one before, or as far from it. */
function isCorrelated(series: Float64Array[], total: number): boolean {
  const meanOf = (change: (value: number) => number) =>
    series.reduce((all, values) => values.reduce((sum, x) => sum + change(x), all), 0) / total;
  const mean = meanOf((x) => x);
  const spread = meanOf((x) => Math.abs(x - mean));
  return [(x: number) => x > mean, (x: number) => Math.abs(x - mean) > spread].some((isIn) => {
    let [inside, twice] = [0, 0];
    for (const values of series) {
      for (let i = 0, wasIn = false; i < values.length; i++) {
        const isInside = isIn(values[i]);
        if (isInside) inside++;
        if (isInside && wasIn) twice++;
        wasIn = isInside;
      }
    }
    const share = inside / total;
    const expected = share * share * (total - series.length);
    // The 2 keeps a chance pair of rare outliers from counting.
    return twice - expected > 2 + EVIDENCE * share * (1 - share) * Math.sqrt(total);
  });
}

/** How the rows mix as chains. Null if they are too few, or show no sign of being a chain. */
export function chainReport(
  points: Points,
  { chains, independent }: Pick<ScoreOptions, 'chains' | 'independent'>,
  truth: Pick<ExactAnswers, 'modeOf' | 'modes'> | null,
): ChainReport | null {
  const { count, dimension, positions } = points;
  if (independent) return null;
  const rows = rowsByChain(count, chains);
  const pieces = count < FEWEST_ROWS ? [] : split(rows);
  if (pieces.length === 0) return null;
  const total = pieces.length * pieces[0].length;
  const seriesOf = (valueAt: (row: number) => number) =>
    pieces.map((piece) => new Float64Array(piece.length).map((_, i) => valueAt(piece[i])));
  // A weightless row may hold anything.
  const coordinate = (k: number) =>
    seriesOf((row) => Math.min(1e50, positions[row * dimension + k] || 0));
  const axes = Array.from({ length: dimension }, (_, k) => k);
  const correlated = axes.some((k) => isCorrelated(coordinate(k), total));
  if (!chains && !correlated) return null;

  const diagnose = createDiagnosis(total);
  const coordinates = axes.map((k) => diagnose(coordinate(k)));
  const rhat = Math.max(...coordinates.map((each) => each.rhat));
  const bulkEss = Math.min(...coordinates.map((each) => each.bulkEss));
  const tailEss = Math.min(...coordinates.map((each) => each.tailEss));

  let size = Math.min(count, bulkEss, tailEss);
  if (correlated && truth && truth.modes.length > 1) {
    // A chain may mix well within its modes, and seldom pass between them.
    const modes = seriesOf((row) => truth.modeOf(pointAt(points, row)));
    for (let mode = 0; mode < Math.min(MOST_MODES_FOLLOWED, truth.modes.length); mode++) {
      const visits = modes.map((values) => values.map((value) => Number(value === mode)));
      size = Math.min(size, essOf(visits) || size);
    }
  }
  // Evenly spread points show slight patterns too, which cost them nothing.
  if (!chains && size > 0.75 * count) return null;
  // Short series give an R-hat above 1 by chance alone.
  const mostRhat = (rows.length > 1 ? MOST_RHAT : MOST_RHAT_ALONE) + 3 / pieces[0].length;
  const mixed = rhat <= mostRhat && (!correlated || size >= FEWEST_EFFECTIVE);
  return {
    count: rows.length,
    rhat,
    bulkEss,
    tailEss,
    mixed,
    effectiveDraws: correlated || !mixed ? Math.max(1, size) : count,
    coordinates,
  };
}
