import type { Snapshot } from '../../sampler/run-types';
import type { ChainsDetail } from '../rivals/detail';

/** The frame's trajectory is [the walker, its proposal]. */
export interface EnsembleDetail extends ChainsDetail {
  move: 'stretch' | 'differential';
  /** The other walkers that make the proposal: one for a stretch, two for a difference. */
  helpers: Snapshot;
}
