import type { RivalDetail } from '../rivals/detail';

/** The frame's trajectory is one particle's Hamiltonian move. */
export interface SmcDetail extends RivalDetail {
  stage: 'weigh' | 'resample' | 'move';
  /** A small first run measures the path, to size the real one. */
  isPilot: boolean;
  lambda: number;
  /** The share of the particles that the last weighing left effective. */
  ess: number;
  /** For each walker: its weight over the mean, or after resampling its number of copies. */
  weights: number[];
  accepted: boolean;
}
