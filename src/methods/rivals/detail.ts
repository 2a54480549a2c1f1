import type { Snapshot } from '../../sampler/run-types';

/**
 * What every rival adds to a frame. The frame's `points` are the answer so far, and its
 * `trajectory` is one proposal. All snapshots are on the user's scale.
 */
export interface RivalDetail {
  /** The part of the algorithm that is running. Each method names its own. */
  stage: string;
  /** Steps of the chain or population in view that were taken, and not shown, before this one. */
  skipped: number;
  /** The chains, walkers or particles as they stand; empty if no points were asked for. */
  walkers: Snapshot;
}

/** The same, for methods that run chains side by side. The first chain is the one in view. */
export interface ChainsDetail extends RivalDetail {
  stage: 'tune' | 'sample';
  accepted: boolean;
  /** The Metropolis probability of the proposal; for NUTS, its mean along the trajectory. */
  probability: number;
}
