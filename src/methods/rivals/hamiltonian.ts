import type { RandomStream } from '../../numerics/random';
import { dot } from '../../numerics/sums';
import type { Target } from '../../targets/target';
import type { Metric } from './metric';
import { shift, type Vector } from './vectors';

/** A point, with the density that is being sampled there. */
export interface State {
  x: Vector;
  gradient: Vector;
  logDensity: number;
}

export const emptyState = (dimension: number): State => ({
  x: new Float64Array(dimension),
  gradient: new Float64Array(dimension),
  logDensity: -Infinity,
});

export function copyState(from: State, to: State): void {
  to.x.set(from.x);
  to.gradient.set(from.gradient);
  to.logDensity = from.logDensity;
}

/** The moving end of a trajectory. Its momentum is in the metric's coordinates. */
export class Tip<Point extends State = State> {
  readonly momentum: Vector;
  readonly force: Vector;
  private readonly velocity: Vector;

  constructor(
    readonly state: Point,
    private readonly evaluate: (state: Point) => void,
  ) {
    [this.momentum, this.force, this.velocity] = [0, 1, 2].map(() => state.x.map(() => 0));
  }

  /** Sets out from a state, with a fresh momentum or a given one. */
  launch(from: State, metric: Metric, momentum: RandomStream | Vector): void {
    copyState(from, this.state);
    metric.pull(from.gradient, this.force);
    if (momentum instanceof Float64Array) this.momentum.set(momentum);
    else for (let k = 0; k < this.momentum.length; k++) this.momentum[k] = momentum.normal();
  }

  /** One evaluation. A negative step runs time backwards. */
  leapfrog(step: number, metric: Metric): void {
    const { state, momentum, force } = this;
    shift(momentum, step / 2, force, momentum);
    shift(state.x, step, metric.colour(momentum, this.velocity), state.x);
    this.evaluate(state);
    shift(momentum, step / 2, metric.pull(state.gradient, force), momentum);
  }

  get energy(): number {
    return dot(this.momentum, this.momentum) / 2 - this.state.logDensity;
  }
}

/** A tip that moves on the target itself. */
export const tipOn = (target: Target) =>
  new Tip(emptyState(target.dimension), (state) => {
    state.logDensity = target.logDensityAndGradient(state.x, state.gradient);
  });
