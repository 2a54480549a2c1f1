import type { Snapshot } from '../../sampler/run-types';
import type { ChainsDetail } from '../rivals/detail';

/** The frame's trajectory is in order of time, from its backward end to its forward end. */
export interface NutsDetail extends ChainsDetail {
  /** For each point of the trajectory, the doubling that added it; 0 is where the chain was. */
  doublings: number[];
  /** The one point that the chain moves to. */
  chosen: Snapshot;
  ending: Ending;
  /** Where the latest divergent trajectories after the warm-up began. */
  divergences: Snapshot;
}

export type Ending = 'u-turn' | 'depth' | 'divergence' | 'edge';
