import type { Target } from '../targets/target';

/** What a run has spent so far. `RunResult` explains the fields. */
export interface Tally {
  evaluations: number;
  gradients: number;
  pairs: number;
}

export const emptyTally = (): Tally => ({ evaluations: 0, gradients: 0, pairs: 0 });

export function countGradients(tally: Tally, count: number): void {
  tally.evaluations += count;
  tally.gradients += count;
}

/** The same target, adding each of its calls to `tally`. */
export function counted(target: Target, tally: Tally): Target {
  return {
    ...target,
    logDensity(x) {
      tally.evaluations++;
      return target.logDensity(x);
    },
    logDensityAndGradient(x, gradient) {
      countGradients(tally, 1);
      return target.logDensityAndGradient(x, gradient);
    },
  };
}
