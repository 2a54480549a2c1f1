import type { Snapshot } from '../../sampler/run-types';
import type { ChainsDetail } from './detail';
import type { Metric } from './metric';
import { shift, type Vector } from './vectors';

export interface GaussianProposalDetail extends ChainsDetail {
  /** In two dimensions, the outline of the proposal at one sd. Otherwise empty. */
  ring: Snapshot;
}

const CORNERS = 32;

export function proposalRing(centre: Vector, step: number, metric: Metric): Vector[] {
  if (centre.length !== 2) return [];
  return Array.from({ length: CORNERS + 1 }, (_, i) => {
    const angle = (2 * Math.PI * i) / CORNERS;
    const out = metric.colour(Float64Array.of(Math.cos(angle), Math.sin(angle)), centre.slice());
    return shift(centre, step, out, out);
  });
}
