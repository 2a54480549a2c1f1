import type { Engine } from '../../src/sampler/engine';
import { CHECKS, type Check } from './check-cases';
import { errorText, failureText } from './figures';

export interface Outcome {
  passed: boolean;
  /** The text under each of `CHECK_HEADINGS`. */
  cells: string[];
}

export const CHECK_HEADINGS = ['Kernel', 'Result', 'Error', 'Limit', 'Error in'];

async function outcomeOf(engine: Engine, check: Check): Promise<Outcome> {
  const outcome = (passed: boolean, error: string) => ({
    passed,
    cells: [check.kernel, passed ? 'pass' : 'FAIL', error, errorText(check.limit), check.measure],
  });
  try {
    const error = await check.errorOn(engine);
    return outcome(error <= check.limit, errorText(error));
  } catch (error) {
    return outcome(false, failureText(error));
  }
}

/** Holds each kernel to float64. One that throws has failed, and the rest still run. */
export async function* checkKernels(engine: Engine): AsyncGenerator<Outcome> {
  for (const check of CHECKS) yield await outcomeOf(engine, check);
}
