import type { Engine } from '../../sampler/engine';
import type { RunResult } from '../../sampler/run-types';
import type { FlowSpace } from './flow-space';
import type { Annealed } from './ledger';

/** Weighted particles, ready for the flow, however they were tuned. */
export interface Prepared {
  /** The engine that annealed them, and that the flow should use. */
  engine: Engine;
  annealed: Annealed;
  space: FlowSpace;
  /** Called after the flow, so that no check delays a picture. */
  conclude(): Promise<Pick<RunResult, 'hints' | 'diagnostics' | 'warnings'>>;
}
