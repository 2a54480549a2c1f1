import type { Points, WeightedPoints } from '../numerics/points';
import { sum } from '../numerics/sums';
import { InputError } from '../scene/errors';
import { chainFigures, type Modes, type Pieces } from './chain-figures';
import type { ChainReport, ScoreOptions } from './score-types';

/** Fewer rows than these, in all or in a chain, say nothing of how it mixes. */
const FEWEST_ROWS = 100;
const SHORTEST_HALF = 10;
const ROWS_SEARCHED = 10_000;
const MOST_PIECES = 16;
const FEWEST_EFFECTIVE = 30;
/** The two halves of one chain give a noisier R-hat than several chains do. */
const [MOST_RHAT, MOST_RHAT_ALONE] = [1.05, 1.1];

/**
 * An ensemble that was saved step by step has its walkers take turns. A refused move repeats a row,
 * so the usual distance between repeats is their number. Otherwise it is 1.
 */
function walkersIn({ count, dimension, positions }: Points): number {
  const rows = Math.min(count, ROWS_SEARCHED);
  const lastSeen = new Map<number, number>();
  const repeats = new Uint32Array(rows);
  for (let row = 0; row < rows; row++) {
    const value = positions[row * dimension];
    if (lastSeen.has(value)) repeats[row - lastSeen.get(value)!]++;
    lastSeen.set(value, row);
  }
  const usual = repeats.reduce((best, times, gap) => (times > repeats[best] ? gap : best), 0);
  const isPlain = repeats[usual] > Math.max(0.05 * rows, sum(repeats) / 2);
  return isPlain && count >= 2 * SHORTEST_HALF * usual ? usual : 1;
}

/** The rows of each chain, in order. Without `chains`, they are one chain or an ensemble's walkers. */
export function rowsByChain(points: Points, chains?: ArrayLike<number> | null): number[][] {
  const { count } = points;
  if (chains && chains.length !== count) {
    throw new InputError(`There are ${count} points, but ${chains.length} entries in chains.`);
  }
  const walkers = chains ? 1 : walkersIn(points);
  const rows = new Map<number, number[]>();
  for (let row = 0; row < count; row++) {
    const chain = chains?.[row] ?? row % walkers;
    if (!rows.get(chain)?.push(row)) rows.set(chain, [row]);
  }
  return [...rows.values()];
}

/** Halves of the shortest chain, and as many pieces of that length as each longer chain ends with. */
function split(chains: number[][]): Pieces {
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

/** A chain's weights count repeats. Importance weights do not, and their rows' order is not time. */
function hasImportanceWeights(points: Points | WeightedPoints): boolean {
  if (!('logWeights' in points)) return false;
  const held = points.logWeights.filter(Number.isFinite);
  const least = held.reduce((a, b) => Math.min(a, b), Infinity);
  return held.some((value) => {
    const repeats = Math.exp(value - least);
    return !(Math.abs(repeats - Math.round(repeats)) < 1e-3);
  });
}

/** How the rows mix as chains. Null if they are too few, or show no sign of being a chain. */
export function chainReport(
  points: Points,
  { chains, independent }: Pick<ScoreOptions, 'chains' | 'independent'>,
  truth: Modes | null,
): ChainReport | null {
  const { count } = points;
  if (independent || (!chains && hasImportanceWeights(points))) return null;
  const rows = rowsByChain(points, chains);
  const pieces = count < FEWEST_ROWS ? [] : split(rows);
  if (pieces.length === 0) return null;
  const { correlated, diagnose } = chainFigures(points, pieces);
  if (!chains && !correlated) return null;

  const { coordinates, modeEss } = diagnose(truth);
  // A model may have constant columns, but rows in which nothing moves are worth one draw.
  const moving = coordinates.filter((each) => each !== null);
  if (moving.length === 0) moving.push({ rhat: 1, bulkEss: 1, tailEss: 1 });
  const rhat = Math.max(...moving.map((each) => each.rhat));
  const bulkEss = Math.min(...moving.map((each) => each.bulkEss));
  const tailEss = Math.min(...moving.map((each) => each.tailEss));

  const size = Math.min(count, bulkEss, tailEss, modeEss);
  // Evenly spread points show slight patterns too, which cost them nothing.
  if (!chains && size > 0.75 * count) return null;
  // Short series give an R-hat above 1 by chance alone.
  const mostRhat = (rows.length > 1 ? MOST_RHAT : MOST_RHAT_ALONE) + 3 / pieces[0].length;
  const mixed = rhat <= mostRhat && (correlated ? size >= FEWEST_EFFECTIVE : size > 1);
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
