import { drawsInSupport } from '../rivals/first-points';
import type { Rival } from '../rivals/rival';
import type { Vector } from '../rivals/vectors';
import { createSlicer, DEAREST_SLICE, type LivePoint } from './slice';

/** A run ends when its live points could add less than this share to Z. */
const REMAINDER = 1e-4;
const FLAT = 1e-9;

/** One run of Skilling's nested sampling, with a fixed number of live points. */
export class Descent {
  /** From the lowest level up. */
  readonly live: LivePoint[];
  readonly dead: LivePoint[] = [];
  readonly support: { logShare: number; variance: number; count: number };
  logVolume = 0;
  private logZ = -Infinity;
  private rankSum = 0;
  private readonly slice: ReturnType<typeof createSlicer>;

  constructor(
    private readonly rival: Rival,
    count: number,
    private readonly slices: number,
  ) {
    const { found, ...support } = drawsInSupport(rival, count);
    this.support = { ...support, count: found.length };
    this.live = found
      .map(({ x, logTarget }) => ({
        x,
        level: logTarget - rival.start.logDensity(x),
        birth: -Infinity,
      }))
      .sort((a, b) => a.level - b.level);
    this.slice = createSlicer(rival);
  }

  get isFinished(): boolean {
    const { live } = this;
    const best = live[live.length - 1].level;
    return best + this.logVolume < this.logZ + Math.log(REMAINDER) || best - live[0].level < FLAT;
  }

  get canStep(): boolean {
    return this.rival.left() >= this.slices + DEAREST_SLICE;
  }

  /** Replaces the lowest live point by one from above it. The moves are added to `path`. */
  step(path?: Vector[]): void {
    const { live, rival } = this;
    const count = live.length;
    const lowest = live.shift()!;
    this.dead.push(lowest);
    const logWeight = lowest.level + this.logVolume - Math.log(count);
    this.logZ =
      Math.max(this.logZ, logWeight) + Math.log1p(Math.exp(-Math.abs(this.logZ - logWeight)));
    this.logVolume -= 1 / count;

    const parent = live[Math.floor(rival.random.uniform() * live.length)];
    const point = { x: parent.x.slice(), level: parent.level, birth: lowest.level };
    path?.push(parent.x);
    for (let done = 0; done < this.slices && rival.left() >= DEAREST_SLICE; done++) {
      this.slice(point, parent, live, lowest.level);
      path?.push(point.x.slice());
    }
    let [rank, high] = [0, live.length];
    while (rank < high) {
      const middle = (rank + high) >> 1;
      if (live[middle].level < point.level) rank = middle + 1;
      else high = middle;
    }
    live.splice(rank, 0, point);
    this.rankSum += (rank + 0.5) / count - 0.5;
  }

  /** New points should rank evenly among the live ones (Fowlie, Handley and Su). A z-score. */
  get insertionScore(): number {
    return this.rankSum / Math.sqrt(this.dead.length / 12) || 0;
  }

  get points(): LivePoint[] {
    return this.dead.concat(this.live);
  }
}
