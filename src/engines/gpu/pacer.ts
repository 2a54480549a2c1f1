import { sum } from '../../numerics/sums';
import type { Program } from './program';

const TARGET_MS = 40;
/** In units of about one arithmetic operation: a few milliseconds on the slowest adapter. */
const FIRST_BUDGET = 3e7;
/** The time of a lighter queue is mostly the round trip's. */
const LEAST_LOAD_TO_TIME = 0.3;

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

  /** Call when the GPU has caught up, after the host has `waited` so many milliseconds for it. */
  caughtUp(waited: number): void {
    const load = this.load();
    const allowed = TARGET_MS + 1.5 * this.latency;
    const taken = (performance.now() - this.queuedSince) / allowed;
    const squares = sum([...this.queued.values()].map((share) => share * share));
    for (const [program, share] of this.queued) {
      let dearer = 1;
      if (waited > 2 * allowed) {
        // Any of the programs may be the one that grew dear, however small its share.
        dearer = waited / allowed / load;
      } else if (load > LEAST_LOAD_TO_TIME) {
        // The surprise is split by share. The time may include the host's own, so steps are short.
        dearer = Math.min(2, 1 + ((taken - load) * share) / squares);
      }
      this.budgets.set(program, Math.max(1, this.budget(program) / Math.max(0.25, dearer)));
    }
    this.queued.clear();
  }

  private load(): number {
    return sum([...this.queued.values()]);
  }
}
