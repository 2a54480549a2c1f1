import type { Blob } from '../../../numerics/blob';
import { pointAt } from '../../../numerics/points';
import { uniformAt } from '../../../numerics/random';
import { logSumExp } from '../../../numerics/sums';
import type { Engine, Problem } from '../../../sampler/engine';
import { createMixture, type Mixture } from '../../../sampler/mixture-reference';
import { RunError } from '../../../sampler/run-types';
import { annealFromMixture, type Effort, type FittedAnneal } from '../fitted-path';

/** A small anneal, made to learn from. */
export interface Pilot extends FittedAnneal {
  mixture: Mixture;
  /** Its particles over the last few steps. One particle's places are neighbours in the list. */
  cloud: Float64Array[];
  /** log (ρ / Z π₀) at the place in the cloud that the reference covers worst. */
  worstExcess: number;
  /** log Z without the target's `logOffset`, on the scale of blobs' masses. */
  logMass: number;
}

const STEPS_KEPT = 4;
/** This share of the weight is spread evenly, so that light components are tried too. */
const SPREAD = 0.15;
const LIGHTEST = -10;

/** A reference from blobs whose masses are on one scale. */
export function referenceFrom(blobs: Blob[]): Mixture {
  const logTotal = logSumExp(blobs.map(({ logMass }) => logMass));
  const kept = blobs.filter(({ logMass }) => logMass > logTotal + LIGHTEST);
  return createMixture(
    kept.map(({ logMass, mean, scale }) => ({
      logMass: Math.log((1 - SPREAD) * Math.exp(logMass - logTotal) + SPREAD / kept.length),
      mean,
      scale,
    })),
  );
}

/** Returns a function that flies pilots, each with a seed of its own. Null is a pilot that died. */
export function pilots(engine: Engine, problem: Omit<Problem, 'reference'>, signal?: AbortSignal) {
  let flown = 0;
  return async (mixture: Mixture, effort: Effort): Promise<Pilot | null> => {
    const seed = Math.floor(2 ** 32 * uniformAt(problem.seed, -1, flown++));
    try {
      const kept = effort.particles;
      const run = await annealFromMixture(
        engine,
        { ...problem, mixture, seed },
        { ...effort, kept },
        { signal },
      );
      if (run.settled.length === 0) return null;
      const settled = run.settled.slice(-STEPS_KEPT);
      const cloud = Array.from({ length: kept }, (_, i) =>
        settled.map(({ coordinates }) => pointAt(coordinates, i)),
      ).flat();
      const logMass = run.logZ - problem.target.logOffset;
      const worstExcess =
        Math.max(...settled.map(({ logRatios }) => Math.max(...logRatios))) - logMass;
      return { ...run, mixture, cloud, logMass, worstExcess };
    } catch (error) {
      if (error instanceof RunError) return null;
      throw error;
    }
  };
}
