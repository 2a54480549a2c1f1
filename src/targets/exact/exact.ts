import type { Points } from '../../numerics/points';

export interface Mode {
  label: string;
  /** The peak, or a typical point of the mode, in all coordinates. */
  centre: number[];
  /** A radius in the target's units, for ringing the mode on the stage. */
  width: number;
  share: number;
  /** Estimated modes only: the radius along each coordinate. */
  widths?: number[];
  /** Estimated modes only: the share's standard error, and how many climbs reached the mode. */
  shareError?: number;
  climbs?: number;
}

/** A density on an even grid from `low` to `high`, ends included. */
export interface Curve {
  low: number;
  high: number;
  density: Float64Array;
}

export interface FieldAnswers {
  /** Each site's quantile at this probability. Two calls give a band. */
  quantiles(probability: number): Float64Array;
  /** The density of the field's mean over its sites. */
  meanDensity(): Curve;
}

/** What a survey says of its own answers. */
export interface Estimate {
  logZ: number;
  logZStandardError: number | null;
  /** How many independent draws its own are worth. */
  effectiveSize: number;
  /** How many climbs looked for modes. */
  climbs: number;
  /** The modes could not be listed, so all the mass stands as one. */
  tooManyModes: boolean;
  /** Sentences. With any, the verdict is `unknown`. */
  doubts: string[];
}

/** What is known of a target without sampling it. For scoring and drawing only. */
export interface ExactAnswers {
  dimension: number;
  logZ: number;
  /** NaN in a coordinate whose tails are too heavy for the moment to be computed. */
  mean: Float64Array;
  /** E[xₖ²] for each coordinate, with NaN as in `mean`. */
  secondMoment: Float64Array;
  /** A mode's share is the probability that `modeOf` gives it an exact draw. */
  modes: Mode[];
  /** The index of the mode that holds `x`, or −1 when `x` is far from every mode. */
  modeOf(x: Float64Array): number;
  /** Mixtures and estimates only: a second mode with a fair chance of having produced `x`, or −1. */
  rivalOf?(x: Float64Array): number;
  marginal(coordinate: number): Curve;
  /** Independent exact draws. */
  draw(count: number, seed: number): Points;
  /** Mixtures only: the mean squared offset of `x` from its likeliest component, in its sds. */
  squaredSpread?(x: Float64Array): number;
  /** Allen–Cahn only. */
  field?: FieldAnswers;
  /** Present when all of this was estimated by a survey, and is not exact. */
  estimate?: Estimate;
  /** Estimates only: whether a climb from `x` ends on a heavy peak that the survey did not find. */
  isUncharted?(x: Float64Array): boolean;
}

/** At most about this share of exact draws counts as far from every mode. */
export const STRAY_PROBABILITY = 1e-4;

/** The χ² value passed with `STRAY_PROBABILITY` (Wilson–Hilferty, which errs on the far side). */
export function strayChiSquare(degrees: number): number {
  const normalQuantile = 3.72;
  const variance = 2 / (9 * degrees);
  return degrees * (1 - variance + normalQuantile * Math.sqrt(variance)) ** 3;
}

/** `Mode.width` is this many of the mode's standard deviations. */
export const RING_SDS = 3;
