import { clamp } from './vectors';

export interface Steering {
  /** The mean acceptance probability to steer for. */
  acceptance: number;
  /** Hoffman and Gelman's γ. A noisier acceptance needs a larger one. */
  shrinkage: number;
}

const [SETTLING, FORGETTING] = [10, 0.75];

/** Dual averaging, from Hoffman and Gelman, "The No-U-Turn Sampler", section 3.2. */
export class StepSize {
  value: number;
  private turns = 0;
  private meanShortfall = 0;
  private meanLog: number;

  constructor(
    private readonly first: number,
    private readonly steering: Steering,
  ) {
    this.value = first;
    this.meanLog = Math.log(first);
  }

  learn(acceptance: number): void {
    const turn = ++this.turns;
    const shortfall = this.steering.acceptance - acceptance;
    this.meanShortfall += (shortfall - this.meanShortfall) / (turn + SETTLING);
    const change = (Math.sqrt(turn) * this.meanShortfall) / this.steering.shrinkage;
    const log = clamp(Math.log(this.first) - change, -60, 30);
    this.meanLog += (log - this.meanLog) * turn ** -FORGETTING;
    this.value = Math.exp(log);
  }

  /** Ends the tuning at the average of the steps tried. */
  settle(): void {
    this.value = Math.exp(this.meanLog);
  }
}

/** The Metropolis probability of a log ratio. NaN comes of leaving the support, and is refused. */
export const acceptanceOf = (logRatio: number) => (logRatio >= 0 ? 1 : Math.exp(logRatio) || 0);
