import type { Points } from '../target';

export interface Mode {
  label: string;
  /** The peak, or a typical point of the mode, in all coordinates. */
  centre: number[];
  /** A radius in the target's units, for ringing the mode on the stage. */
  width: number;
  share: number;
}

/** A density on an even grid from `low` to `high`, ends included. */
export interface Curve {
  low: number;
  high: number;
  density: Float64Array;
}

/** What is known of a target without sampling it. For scoring and drawing only. */
export interface ExactAnswers {
  dimension: number;
  logZ: number;
  mean: Float64Array;
  /** E[xₖ²] for each coordinate. */
  secondMoment: Float64Array;
  modes: Mode[];
  /** The index of the mode that holds `x`, or −1 when `x` is far from every mode. */
  modeOf(x: Float64Array): number;
  marginal(coordinate: number): Curve;
  /** Independent exact draws. */
  draw(count: number, seed: number): Points;
}
