import type { Points } from '../../numerics/points';
import type { Population, Reading, ResamplingScheme, Wanted } from '../../sampler/engine';
import type { Pace } from './pacing';

export interface Step {
  pace: Pace;
  /** True if the step multiplies the last weights; false if `weigh` makes them afresh. */
  keepsWeights: boolean;
  /** How many random counters `move` uses. */
  draws: number;
  move(firstDraw: number): Promise<void>;
  weigh?(): Promise<void>;
}

/** The way from a reference to the target: all that differs between a Gaussian π₀ and a fitted one. */
export interface Path {
  particles: Population;
  count: number;
  /** The constant that the target leaves out of its values. */
  logOffset: number;
  toPositions(coordinates: Points): Points;
  /** What the path itself needs to see after a step. */
  wanted(pace: Pace): Wanted;
  /** Looks over a step's outcome. It throws a `RunError` if the particles cannot go on. */
  inspect(pace: Pace, reading: Reading): void;
  resampling(pace: Pace, ess: number): ResamplingScheme | 'off';
  nextStep(last: Pace, reading: Reading): Step;
}
