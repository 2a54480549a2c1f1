import { createDiagnosis, essOf, type Mixing } from '../numerics/mixing';
import { pointAt, type Points } from '../numerics/points';
import type { ExactAnswers } from '../targets/exact/exact';

export type Modes = Pick<ExactAnswers, 'modeOf' | 'modes'>;
/** The rows of each half of a chain. All have one length. */
export type Pieces = number[][];

/** Standard errors by which neighbouring rows must be alike before they count as correlated. */
const EVIDENCE = 4.5;
const MOST_MODES_FOLLOWED = 64;
/** Beyond so many rows, or values in all, the chains are thinned. That is about a second's work. */
const [MOST_ROWS, MOST_VALUES] = [40_000, 1_000_000];
const SHORTEST_THINNED = 200;

const seriesOf = (pieces: Pieces, valueAt: (row: number) => number) =>
  pieces.map((piece) => new Float64Array(piece.length).map((_, i) => valueAt(piece[i])));

// A weightless row may hold anything.
const coordinateOf = ({ positions, dimension }: Points, pieces: Pieces, k: number) =>
  seriesOf(pieces, (row) => Math.min(1e50, positions[row * dimension + k] || 0));

const isConstant = (series: Float64Array[]) =>
  series.every((values) => values.every((x) => Math.abs(x - series[0][0]) <= 1e-14 * Math.abs(x)));

/** Whether a row tends to be on the same side of the mean as the one before, or as far from it. */
function isCorrelated(series: Float64Array[]): boolean {
  const total = series.length * series[0].length;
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

/** Each coordinate's mixing, and the least ESS of the visits to a mode. */
function diagnosed(points: Points, pieces: Pieces, truth: Modes | null) {
  const diagnose = createDiagnosis(pieces.length * pieces[0].length);
  const coordinates = Array.from({ length: points.dimension }, (_, k): Mixing | null => {
    const series = coordinateOf(points, pieces, k);
    return isConstant(series) ? null : diagnose(series);
  });
  let modeEss = Infinity;
  // A chain may mix well within its modes, and seldom pass between them.
  if (truth && truth.modes.length > 1) {
    const modes = seriesOf(pieces, (row) => truth.modeOf(pointAt(points, row)));
    for (let mode = 0; mode < Math.min(MOST_MODES_FOLLOWED, truth.modes.length); mode++) {
      const visits = modes.map((values) => values.map((value) => Number(value === mode)));
      modeEss = Math.min(modeEss, essOf(visits) || Infinity);
    }
  }
  return { coordinates, modeEss };
}

/** The figures of long chains come from every few rows, and from an unbroken stretch of them. */
export function chainFigures(points: Points, pieces: Pieces) {
  const { length } = pieces[0];
  const most = Math.min(MOST_ROWS, MOST_VALUES / points.dimension) / pieces.length;
  const stride = Math.ceil(length / Math.max(SHORTEST_THINNED, most));
  const kept = Math.floor(length / stride);
  const stretches = pieces.map((piece) => piece.slice(0, kept));
  const axes = Array.from({ length: points.dimension }, (_, k) => k);
  const correlated = axes.some((k) => isCorrelated(coordinateOf(points, stretches, k)));

  function diagnose(truth: Modes | null) {
    const modes = correlated ? truth : null;
    const spaced = pieces.map((piece) => Array.from({ length: kept }, (_, i) => piece[i * stride]));
    const thin = diagnosed(points, spaced, modes);
    if (stride === 1) return thin;
    const close = diagnosed(points, stretches, modes);
    // Thinning loses little of a slow chain. Of a quick one, a stretch shows what each row is worth.
    const whole = (thinned: number, stretch = 0) =>
      thinned < (kept * pieces.length) / 4 ? thinned : Math.max(thinned, stride * stretch);
    return {
      modeEss: whole(thin.modeEss, close.modeEss < Infinity ? close.modeEss : 0),
      coordinates: thin.coordinates.map(
        (own, k) =>
          own && {
            rhat: own.rhat,
            bulkEss: whole(own.bulkEss, close.coordinates[k]?.bulkEss),
            tailEss: whole(own.tailEss, close.coordinates[k]?.tailEss),
          },
      ),
    };
  }
  return { correlated, diagnose };
}
