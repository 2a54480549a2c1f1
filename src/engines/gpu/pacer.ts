import { sum } from '../../numerics/sums';
import type { Program } from './program';

const SUBMIT_MS = 40;
/** In units of about one arithmetic operation: a few milliseconds on the slowest adapter. */
const FIRST_BUDGET = 3e7;
/** The time of a lighter batch is mostly the round trip's. */
const LEAST_FILL_TO_TIME = 0.3;

type Work = [Program, number][];

/** Submits that are timed together. */
export interface Batch {
  work: Work;
  opened: number;
}

/**
 * Keeps each submit to tens of milliseconds, by timing the GPU. Longer ones would delay a
 * cancellation, stall drawing, and in the end make the system reset the GPU. Submits are gathered
 * into batches that outlast a round trip, so that one keeps the GPU busy while another is awaited.
 */
export class Pacer {
  private readonly budgets = new WeakMap<Program, number>();
  private readonly batchMs: number;
  private readonly queued = new Map<Program, number>();
  private opened = 0;
  private previous = { work: [] as Work, began: -Infinity, answered: -Infinity };

  /** `latency` is the wait for an empty queue: in Firefox, about 100 ms. */
  constructor(private readonly latency: number) {
    this.batchMs = SUBMIT_MS + 1.5 * latency;
  }

  /** The work that one submit may hold. */
  budget(program: Program): number {
    return this.budgets.get(program) ?? FIRST_BUDGET;
  }

  /** Records queued work, and says whether it fills the batch. */
  add(program: Program, work: number): boolean {
    if (this.queued.size === 0) this.opened = performance.now();
    this.queued.set(program, (this.queued.get(program) ?? 0) + work);
    return this.expectedMs([...this.queued]) >= 0.9 * this.batchMs;
  }

  closeBatch(): Batch {
    const batch = { work: [...this.queued], opened: this.opened };
    this.queued.clear();
    return batch;
  }

  /** Call when a batch is done. The host `waited` so many milliseconds for it, after the one before. */
  finished({ work, opened }: Batch, waited: number): void {
    if (work.length === 0) return;
    const { previous, latency } = this;
    const answered = performance.now();
    const began = Math.max(opened, previous.answered);
    this.previous = { work, began, answered };

    const expected = this.expectedMs(work);
    // The batch took at least this long, and at most `most`, which may include the host's own time.
    const least = waited - latency;
    if (least > 2 * Math.max(this.batchMs, expected)) {
      // Any of the programs may be the one that grew dear, however small its share.
      for (const [program] of work) this.divideBudget(program, least / expected);
    } else if (least > expected) this.learn(work, least);
    else {
      // Two batches may be answered at once, and then only their joint time is known.
      const isJoint = opened < previous.answered;
      const timed = isJoint ? [...previous.work, ...work] : work;
      const most = answered - (isJoint ? previous.began : opened);
      if (most < this.expectedMs(timed)) this.learn(timed, most);
    }
  }

  /** Returns the way to undo any later rise in these budgets, should the GPU have skipped its work. */
  remember(programs: Iterable<Program>): () => void {
    const known = [...programs].map((program) => [program, this.budget(program)] as const);
    return () => {
      for (const [program, budget] of known)
        this.budgets.set(program, Math.min(budget, this.budget(program)));
    };
  }

  /** The surprise is split by share, and the time is only a bound, so steps are short. */
  private learn(work: Work, taken: number): void {
    const shares = new Map<Program, number>();
    for (const part of work)
      shares.set(part[0], (shares.get(part[0]) ?? 0) + this.expectedMs([part]));
    const expected = sum([...shares.values()]);
    if (expected < LEAST_FILL_TO_TIME * this.batchMs) return;
    const squares = sum([...shares.values()].map((share) => share * share));
    for (const [program, share] of shares) {
      const dearer = 1 + ((taken - expected) * share) / squares;
      this.divideBudget(program, Math.max(0.25, Math.min(2, dearer)));
    }
  }

  private divideBudget(program: Program, dearer: number): void {
    this.budgets.set(program, Math.max(1, this.budget(program) / dearer));
  }

  private expectedMs(work: Work): number {
    return SUBMIT_MS * sum(work.map(([program, amount]) => amount / this.budget(program)));
  }
}
