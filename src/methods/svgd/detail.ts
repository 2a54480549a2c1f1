import type { Snapshot } from '../../sampler/run-types';
import type { RivalDetail } from '../rivals/detail';

export interface SvgdDetail extends RivalDetail {
  stage: 'move';
  /** A few particles, and the tips of the two forces on each, all on one scale. */
  tails: Snapshot;
  attraction: Snapshot;
  repulsion: Snapshot;
  /** The kernel's width, in sds of the cloud. */
  bandwidth: number;
}
