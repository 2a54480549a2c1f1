// Multinomial NUTS as in Betancourt, "A Conceptual Introduction to Hamiltonian Monte Carlo",
// appendix A, with Stan's further checks for a U-turn across the seam of two halves.
import { dot } from '../../numerics/sums';
import type { RandomStream } from '../../numerics/random';
import type { Target } from '../../targets/target';
import type { Transition } from '../rivals/chains';
import { copyState, emptyState, tipOn, type State, type Tip } from '../rivals/hamiltonian';
import type { Metric } from '../rivals/metric';
import { acceptanceOf } from '../rivals/step-size';
import { shift, type Vector } from '../rivals/vectors';
import type { Ending } from './detail';

const DIVERGENT_ENERGY = 1000;

/** A run of leapfrog steps: the momenta at its ends, their sum over it, and one draw from it. */
interface Stretch {
  first: Vector;
  last: Vector;
  sum: Vector;
  chosen: State;
  logWeight: number;
}

/** Told of each leapfrog step. */
export type Watcher = (x: Vector, doubling: number, isForward: boolean) => void;

export class Trajectory {
  private readonly tips: Tip[];
  private readonly whole: Stretch;
  /** One for each depth, so that growing a trajectory allocates nothing. */
  private readonly spares: Stretch[] = [];
  private readonly seam: Vector;
  private ending: Ending = 'depth';
  private steps = 0;
  private acceptances = 0;

  constructor(
    private readonly target: Target,
    private readonly random: RandomStream,
  ) {
    this.tips = [tipOn(target), tipOn(target)];
    this.whole = this.emptyStretch();
    this.seam = new Float64Array(target.dimension);
  }

  /** Doubles a trajectory through `state` until it turns back, and moves `state` along it. */
  move(
    state: State,
    step: number,
    metric: Metric,
    maxDepth: number,
    watch?: Watcher,
  ): Transition & { ending: Ending } {
    const { whole, tips, random } = this;
    tips[0].launch(state, metric, random);
    tips[1].launch(state, metric, tips[0].momentum);
    const { energy } = tips[0];
    this.begin(whole, tips[0], 0);
    [this.ending, this.steps, this.acceptances] = ['depth', 0, 0];
    let [wasForward, accepted] = [true, false];
    for (let depth = 0; depth < maxDepth; depth++) {
      const isForward = random.uniform() < 0.5;
      if (isForward !== wasForward) [whole.first, whole.last] = [whole.last, whole.first];
      wasForward = isForward;
      const tip = tips[Number(isForward)];
      const advance = () => {
        tip.leapfrog(isForward ? step : -step, metric);
        watch?.(tip.state.x, depth + 1, isForward);
        return energy - tip.energy;
      };
      const added = this.spare(depth);
      if (!this.grow(added, depth, tip, advance)) break;
      // Favouring the new half carries the chain further.
      if (random.uniform() < acceptanceOf(added.logWeight - whole.logWeight)) {
        copyState(added.chosen, state);
        accepted = true;
      }
      if (!this.join(whole, added)) break;
    }
    return { accepted, probability: this.acceptances / this.steps, ending: this.ending };
  }

  /** Fills `out` with the next 2^depth steps. False if they diverge or turn back on themselves. */
  private grow(out: Stretch, depth: number, tip: Tip, advance: () => number): boolean {
    if (depth === 0) {
      const logWeight = advance();
      this.steps++;
      this.acceptances += acceptanceOf(logWeight);
      this.begin(out, tip, logWeight);
      if (logWeight > -DIVERGENT_ENERGY) return true;
      this.ending = tip.state.logDensity === -Infinity ? 'edge' : 'divergence';
      return false;
    }
    const second = this.spare(depth - 1);
    if (!this.grow(out, depth - 1, tip, advance)) return false;
    if (!this.grow(second, depth - 1, tip, advance)) return false;
    const goesOn = this.join(out, second);
    if (this.random.uniform() < Math.exp(second.logWeight - out.logWeight))
      [out.chosen, second.chosen] = [second.chosen, out.chosen];
    return goesOn;
  }

  /** Appends `b` to `a`. False if together they make a U-turn. */
  private join(a: Stretch, b: Stretch): boolean {
    const spreadsOut = (from: Vector, to: Vector, sum: Vector) =>
      dot(from, sum) > 0 && dot(to, sum) > 0;
    const goesOn =
      spreadsOut(a.first, b.first, shift(a.sum, 1, b.first, this.seam)) &&
      spreadsOut(a.last, b.last, shift(b.sum, 1, a.last, this.seam)) &&
      spreadsOut(a.first, b.last, shift(a.sum, 1, b.sum, a.sum));
    [a.last, b.last] = [b.last, a.last];
    const gap = Math.abs(a.logWeight - b.logWeight);
    a.logWeight = Math.max(a.logWeight, b.logWeight) + Math.log1p(Math.exp(-gap));
    if (!goesOn) this.ending = 'u-turn';
    return goesOn;
  }

  private begin(out: Stretch, { momentum, state }: Tip, logWeight: number): void {
    for (let k = 0; k < momentum.length; k++) out.first[k] = out.last[k] = out.sum[k] = momentum[k];
    copyState(state, out.chosen);
    out.logWeight = logWeight;
  }

  private spare(depth: number): Stretch {
    return (this.spares[depth] ??= this.emptyStretch());
  }

  private emptyStretch(): Stretch {
    const chosen = emptyState(this.target.dimension);
    const [first, last, sum] = [0, 1, 2].map(() => chosen.x.slice());
    return { first, last, sum, chosen, logWeight: 0 };
  }
}
