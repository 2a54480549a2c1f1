import { pointsOf } from '../../numerics/points';
import { pointsWanted, snapshot } from '../../sampler/frames';
import type { Observer, Snapshot } from '../../sampler/run-types';
import { snapshotOnUserScale } from '../../sampler/user-scale';
import type { Target } from '../../targets/target';
import type { RivalDetail } from './detail';
import { atMost, type Vector } from './vectors';

const SPACED_FRAMES = 80;
const CLOSE_UP = 20;
/** A recording keeps every frame's detail, so the walkers in it are limited. */
const MOST_COORDINATES = 16_000;
const MOST_WALKERS = 1000;

export interface Shot<Detail extends RivalDetail> {
  acceptance: number;
  path: Vector[];
  walkers: Vector[];
  /** Up to `most` equally weighted points: what the method would return if stopped now. */
  answer(most: number): Vector[];
  detail: Omit<Detail, 'skipped' | 'walkers'>;
}

/**
 * Chooses the steps that become frames. A run has too many to keep, so most frames are evenly
 * spaced in cost; a close-up shows steps one after another. It draws no random numbers.
 */
export class Reel {
  private step = 0;
  private skipped = 0;
  private nextAt = 0;
  private inCloseUp = CLOSE_UP;

  constructor(
    private readonly observer: Observer,
    private readonly target: Target,
    private readonly samples: number,
    /** The share of the run that is done. */
    public progress: () => number,
  ) {}

  closeUp(): void {
    this.inCloseUp = CLOSE_UP;
  }

  /** Asked before each step that could be shown. If it says so, the step must be. */
  isDue(): boolean {
    if (this.inCloseUp > 0 || this.progress() >= this.nextAt) return true;
    this.skipped++;
    return false;
  }

  picture(rows: Vector[]): Snapshot {
    return snapshotOnUserScale(this.target, this.raw(rows));
  }

  /** As many of a population as a frame should hold. The same size picks the same members. */
  some<Member>(population: Member[]): Member[] {
    const most = Math.min(MOST_WALKERS, Math.floor(MOST_COORDINATES / this.target.dimension));
    return pointsWanted(this.observer, 'chain', this.step, false, 1)
      ? atMost(population, most)
      : [];
  }

  show<Detail extends RivalDetail>(shot: Shot<Detail>, isLast = false): void {
    const progress = isLast ? 1 : Math.min(0.999, this.progress());
    const wanted = pointsWanted(this.observer, 'chain', this.step, isLast, this.samples);
    const walkers = this.picture(this.some(shot.walkers));
    this.observer.onFrame?.({
      phase: 'chain',
      step: this.step++,
      progress,
      acceptance: shot.acceptance,
      trajectory: this.raw(shot.path),
      points: wanted > 0 ? this.raw(shot.answer(wanted)) : undefined,
      detail: { ...shot.detail, skipped: this.skipped, walkers },
    });
    this.skipped = 0;
    this.inCloseUp--;
    this.nextAt = progress + 1 / SPACED_FRAMES;
  }

  private raw(rows: Vector[]): Snapshot {
    return snapshot(pointsOf(rows, this.target.dimension), rows.length);
  }
}
