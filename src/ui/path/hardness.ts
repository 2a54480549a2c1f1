import { pairs } from 'd3-array';
import type { Step } from '../../view/recording';

/** The sd of log ρ − log π₀ among the particles at a λ. */
export interface Gauge {
  lambda: number;
  hardness: number;
}

/** One for each annealing step, from step 0. */
export const gaugesOf = (frames: readonly Step[]): Gauge[] =>
  frames.flatMap((frame) =>
    frame.phase === 'anneal' ? [{ lambda: frame.lambda, hardness: frame.hardness ?? NaN }] : [],
  );

export const isMeasured = ({ hardness }: Gauge) => hardness > 0 && hardness < Infinity;

/** The variance of what each step, from step 1, adds to a particle's log weight under AIS. */
export const stepCosts = (gauges: Gauge[]) =>
  pairs(gauges, (from, to) => ((to.lambda - from.lambda) * from.hardness) ** 2);

/** The path's length, ∫ hardness dλ, and its inverse. */
export interface Ruler {
  length: number;
  lengthAt(lambda: number): number;
  lambdaAt(length: number): number;
}

/**
 * Between gauges, 1 / hardness is taken as linear in λ. That is exact between Gaussians, so one gap
 * may span decades. Undefined unless the gauges rise through λ at least once.
 */
export function rulerOf(gauges: Gauge[]): Ruler | undefined {
  const rising: Gauge[] = [];
  for (const gauge of gauges.filter(isMeasured))
    if (gauge.lambda > (rising.at(-1)?.lambda ?? -1)) rising.push(gauge);
  let length = 0;
  const pieces = pairs(rising, (from, to) => {
    const slope = (1 / to.hardness - 1 / from.hardness) / (to.lambda - from.lambda);
    const isLevel = Math.abs(from.hardness / to.hardness - 1) < 1e-9;
    const lengthOver = (rise: number) =>
      isLevel ? rise * from.hardness : Math.log1p(slope * rise * from.hardness) / slope;
    const riseOver = (part: number) =>
      (isLevel ? part : Math.expm1(slope * part) / slope) / from.hardness;
    const start = length;
    length += lengthOver(to.lambda - from.lambda);
    return { lambda: from.lambda, start, lengthOver, riseOver };
  });
  if (!(length > 0 && length < Infinity)) return undefined;
  return {
    length,
    lengthAt(lambda) {
      const piece = pieces.findLast((at) => at.lambda <= lambda) ?? pieces[0];
      return piece.start + piece.lengthOver(lambda - piece.lambda);
    },
    lambdaAt(wanted) {
      const piece = pieces.findLast((at) => at.start <= wanted) ?? pieces[0];
      return Math.min(1, piece.lambda + piece.riseOver(wanted - piece.start));
    },
  };
}
