import { logSumExp, sum } from '../../numerics/sums';
import { Thinned } from '../rivals/draws';
import type { Evidence } from '../rivals/evidence';
import { metricFromCloud, type Visit } from '../rivals/learn-metric';
import type { Metric } from '../rivals/metric';
import type { Rival } from '../rivals/rival';
import { acceptanceOf, StepSize } from '../rivals/step-size';
import {
  copyTempered,
  createHamiltonianMove,
  emptyTempered,
  evaluate,
  firstStep,
  HMC_ACCEPTANCE,
  logRatio,
  type Tempered,
} from '../rivals/tempered';
import type { Vector } from '../rivals/vectors';

const BATCHES = 16;
const STEERING = { acceptance: HMC_ACCEPTANCE, shrinkage: 0.25 };

export interface Rung {
  lambda: number;
  metric: Metric;
  step: number;
  state: Tempered;
  /** The end of the ladder that this state touched last. */
  came: 'bottom' | 'top' | null;
}

const logAdd = (a: number, b: number) =>
  a === -Infinity ? b : Math.max(a, b) + Math.log1p(Math.exp(-Math.abs(a - b)));

/** One round on a ladder whose λ are fixed, and what it measures. */
export class Ladder {
  scans = 0;
  roundTrips = 0;
  acceptance = 0;
  private readonly steps: StepSize[];
  private readonly visits: Thinned<Visit>[];
  private readonly refusals: { total: number; count: number }[];
  /** For each stretch of the round: its scans, and each gap's log sum of importance weights. */
  private readonly batches: { scans: number; logSums: Vector }[];
  private readonly hamiltonian: ReturnType<typeof createHamiltonianMove>;

  constructor(
    private readonly rival: Rival,
    readonly rungs: Rung[],
  ) {
    this.steps = rungs.map(({ step }) => new StepSize(step, STEERING));
    this.visits = rungs.map(() => new Thinned(100 + 3 * rival.target.dimension));
    this.refusals = rungs.slice(1).map(() => ({ total: 0, count: 0 }));
    this.batches = Array.from({ length: BATCHES }, () => ({
      scans: 0,
      logSums: new Float64Array(rungs.length - 1).fill(-Infinity),
    }));
    this.hamiltonian = createHamiltonianMove(rival);
  }

  /** The bottom rung draws afresh from the start, and each other takes a Hamiltonian move. */
  explore(isTuning: boolean, path?: Vector[]): boolean {
    const { rungs, rival } = this;
    const bottom = rungs[0].state;
    rival.start.draw(rival.random, bottom.x);
    evaluate(rival, bottom);
    let last = { accepted: false, probability: 0 };
    for (let i = 1; i < rungs.length; i++) {
      const { state, lambda, metric } = rungs[i];
      const step = this.steps[i];
      last = this.hamiltonian(
        state,
        lambda,
        step.value,
        metric,
        i === rungs.length - 1 ? path : undefined,
      );
      if (!isTuning) continue;
      step.learn(last.probability);
      this.visits[i].offer(() => ({ x: state.x.slice(), gradient: state.gradient.slice() }));
    }
    this.acceptance += (last.probability - this.acceptance) / (this.scans + 1);
    return last.accepted;
  }

  /** Offers swaps to the even gaps and the odd gaps in turn. `done` is the share of the round. */
  swap(done: number): (boolean | null)[] {
    const { rungs, refusals } = this;
    const batch = this.batches[Math.min(BATCHES - 1, Math.floor(done * BATCHES))];
    batch.scans++;
    const chances = refusals.map((refused, gap) => {
      const rise = rungs[gap + 1].lambda - rungs[gap].lambda;
      const below = logRatio(rungs[gap].state);
      batch.logSums[gap] = logAdd(batch.logSums[gap], rise * below);
      const chance = acceptanceOf(rise * (below - logRatio(rungs[gap + 1].state)));
      // No ladder can help a draw from outside the support.
      if (below > -Infinity) {
        refused.total += 1 - chance;
        refused.count++;
      }
      return chance;
    });
    const parity = this.scans++ % 2;
    const swaps = chances.map((chance, gap) => {
      if (gap % 2 !== parity) return null;
      if (this.rival.random.uniform() >= chance) return false;
      const [low, high] = [rungs[gap], rungs[gap + 1]];
      [low.state, high.state, low.came, high.came] = [high.state, low.state, high.came, low.came];
      return true;
    });
    const top = rungs[rungs.length - 1];
    if (rungs[0].came === 'top') this.roundTrips++;
    rungs[0].came = 'bottom';
    if (top.came === 'bottom') top.came = 'top';
    return swaps;
  }

  get rejections(): number[] {
    return this.refusals.map(({ total, count }) => (count > 0 ? total / count : 0.5));
  }

  /** The stepping-stone estimate, with its error from the scatter of the round's batches. */
  get evidence(): Evidence {
    const batches = this.batches.filter(({ scans }) => scans > 0);
    const logSums = this.refusals.map((_, gap) =>
      logSumExp(batches.map((each) => each.logSums[gap])),
    );
    const pulls = batches.map((batch) =>
      sum(logSums.map((all, gap) => Math.exp(batch.logSums[gap] - all) - batch.scans / this.scans)),
    );
    const variance = (sum(pulls.map((pull) => pull * pull)) * pulls.length) / (pulls.length - 1);
    return {
      logZ: sum(logSums) - logSums.length * Math.log(this.scans),
      standardError: Math.sqrt(variance),
    };
  }

  /** Rungs at new λ, each of which takes over what the nearest present rung has learnt. */
  rebuilt(lambdas: number[], refits: boolean): Rung[] {
    const { dimension } = this.rival.target;
    const learnt = this.rungs.map((rung, i): Rung => {
      const { items } = this.visits[i];
      this.steps[i].settle();
      const metric = refits && items.length > 0 ? metricFromCloud(rung.metric, items) : rung.metric;
      return {
        ...rung,
        metric,
        step: metric === rung.metric ? this.steps[i].value : firstStep(dimension),
      };
    });
    const taken = new Set<Rung>();
    return lambdas.map((lambda, i) => {
      const distance = (rung: Rung) => Math.abs(Math.log(rung.lambda / lambda));
      const nearest =
        i === 0 ? learnt[0] : learnt.slice(1).reduce((a, b) => (distance(b) < distance(a) ? b : a));
      const came = taken.has(nearest) ? null : nearest.came;
      taken.add(nearest);
      return {
        ...nearest,
        lambda,
        came,
        state: copyTempered(nearest.state, emptyTempered(dimension)),
      };
    });
  }
}
