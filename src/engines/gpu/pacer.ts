import type { Target } from '../../targets/target';
import type { Program } from './program';

const TARGET_MS = 40;
/** In units of about one arithmetic operation: a few milliseconds on the slowest adapter. */
const FIRST_BUDGET = 3e7;

/** A guess at the operations in one evaluation: a mixture's cost is in its data, a formula's in its code. */
export const targetCost = ({ shader }: Target) => 20 * shader.data.length + shader.code.length / 4;

/**
 * Keeps the work queued on the GPU to tens of milliseconds, by timing it. Longer submits would
 * delay a cancellation, stall drawing, and in the end make the system reset the GPU.
 */
export class Pacer {
  private readonly budgets = new WeakMap<Program, number>();
  /** The work queued since the GPU was last idle, as a share of each program's budget. */
  private readonly queued = new Map<Program, number>();
  private queuedSince = 0;

  /** `latency` is the wait for an empty queue: in Firefox, about 100 ms. */
  constructor(private readonly latency: number) {}

  budget(program: Program): number {
    return this.budgets.get(program) ?? FIRST_BUDGET;
  }

  /** Records queued work, and says whether it is time to wait for the GPU. */
  add(program: Program, work: number): boolean {
    if (this.queued.size === 0) this.queuedSince = performance.now();
    this.queued.set(program, (this.queued.get(program) ?? 0) + work / this.budget(program));
    return this.load() >= 0.9;
  }

  /** Call when the GPU has caught up: the budgets of the programs that kept it busy are retuned. */
  caughtUp(): void {
    const elapsed = Math.max(0.1, performance.now() - this.queuedSince);
    const speedUp = (this.load() * (TARGET_MS + 1.5 * this.latency)) / elapsed;
    for (const [program, share] of this.queued) {
      if (share > 0.3)
        this.budgets.set(program, this.budget(program) * Math.min(4, Math.max(0.5, speedUp)));
    }
    this.queued.clear();
  }

  private load(): number {
    return [...this.queued.values()].reduce((sum, share) => sum + share, 0);
  }
}
