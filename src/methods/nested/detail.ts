import type { Snapshot } from '../../sampler/run-types';
import type { RivalDetail } from '../rivals/detail';

/** The walkers are the live points. The trajectory is the slice moves that make a new one. */
export interface NestedDetail extends RivalDetail {
  /** A small first run measures the cost, to size the second. The two are then merged. */
  stage: 'pilot' | 'main';
  /** The latest points to die, which lie along the contour. The last is this step's. */
  dead: Snapshot;
  /** The log of the start's mass inside the contour. */
  logVolume: number;
  live: number;
}
