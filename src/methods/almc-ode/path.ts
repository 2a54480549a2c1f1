import type { Points } from '../../numerics/points';
import type { Population, Reading, ResamplingScheme, Wanted } from '../../sampler/engine';
import type { Aim, Pace, Schedule } from './pacing';

export interface Step {
  /** True if the step multiplies the last weights; false if `weigh` makes them afresh. */
  keepsWeights: boolean;
  /** How many random counters `move` uses. */
  draws: number;
  move(firstDraw: number): Promise<void>;
  weigh?(): Promise<void>;
  /** The δ that the step used, once its reading has come. */
  delta(reading: Reading): number;
}

export interface Resampling {
  scheme: ResamplingScheme;
  leastEss: number;
}

/** The way from a reference to the target: all that differs between a Gaussian π₀ and a fitted one. */
export interface Path {
  particles: Population;
  count: number;
  /** The constant that the target leaves out of its values. */
  logOffset: number;
  schedule: Schedule;
  toPositions(coordinates: Points): Points;
  stepTo(aim: Aim): Step;
  /** What the path itself needs to see after a step. */
  wanted(aim: Aim): Wanted;
  resampling(aim: Aim): Resampling | undefined;
  /** Looks over each outcome, the start's first. It throws a `RunError` if the particles cannot go on. */
  inspect(pace: Pace, reading: Reading, step?: Step): void;
}
