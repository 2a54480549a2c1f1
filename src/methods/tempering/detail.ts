import type { RivalDetail } from '../rivals/detail';

/** The walkers are the rungs' states, from λ = 0 up. The trajectory is the top rung's move. */
export interface TemperingDetail extends RivalDetail {
  stage: 'tune' | 'sample';
  lambdas: number[];
  /** For each rung but the top: whether it swapped with the next, or null if it was not its turn. */
  swaps: (boolean | null)[];
  /** For each rung: whether its state last touched the bottom, and so is on its way up. */
  rising: boolean[];
  /** In this round. */
  roundTrips: number;
  accepted: boolean;
}
