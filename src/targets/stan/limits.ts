import { LIMITS } from '../../scene/limits';

/** A program or data beyond these is refused. */
export const STAN_LIMITS = {
  programLength: 100_000,
  nesting: 400,
  /** On the unconstrained scale. */
  parameters: LIMITS.dimension,
  dataValues: 250_000,
  dataLength: 16_000_000,
  /** Elements of any one variable. */
  elements: 1_000_000,
  /** Operations that depend on the parameters, in one evaluation of the density. */
  operations: 2_000_000,
  /** Statements run and elements made, which is what stops a loop that never ends. */
  work: 12_000_000,
  /** Values of transformed parameters that join the parameters in the results. */
  transformedColumns: 200,
} as const;
