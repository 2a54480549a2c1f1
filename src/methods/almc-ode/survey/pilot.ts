import { pointAt } from '../../../numerics/points';
import type { Engine, MixtureProblem } from '../../../sampler/engine';
import { logMixtureDensity, type Mixture } from '../../../sampler/mixture-reference';
import { RunError } from '../../../sampler/run-types';
import { annealFromMixture, type Effort, type FittedAnneal } from '../fitted-path';
import { poorCover } from './coverage';

/** A small anneal, made to learn from. */
export interface Pilot extends FittedAnneal {
  mixture: Mixture;
  /** Its particles over the last few steps. One particle's places are neighbours in the list. */
  cloud: Float64Array[];
  /** log ρ at each of those. */
  heights: number[];
  /** log Z without the target's `logOffset`, on the scale of heights and of blobs' masses. */
  logMass: number;
  /** The share of the cloud that the reference covers very poorly. */
  uncovered: number;
}

const STEPS_KEPT = 4;

/** Whether the reference is so like the target that jumps do most of the work. */
export const isEasy = ({ length, jumped, uncovered }: Pilot) =>
  length < 1.2 && jumped > 0.45 && uncovered < 0.002;

/** Whether jumps all but never succeed, which leaves everything to a slow anneal. */
export const isBeyondJumps = ({ jumped }: Pick<Pilot, 'jumped'>) => jumped < 0.01;

/** Whether so little is left uncovered that a slow anneal will reach it. */
export const isCovered = ({ uncovered }: Pilot) => uncovered < 0.015;

/** Null if the particles died. If they were cut short, nothing is `settled`, and all counts as uncovered. */
export async function flyPilot(
  engine: Engine,
  problem: MixtureProblem,
  effort: Effort,
  signal?: AbortSignal,
): Promise<Pilot | null> {
  const { mixture, target } = problem;
  const kept = effort.particles;
  const run = await annealFromMixture(engine, problem, { ...effort, kept }, { signal }).catch(
    (error: unknown) => {
      if (error instanceof RunError) return null;
      throw error;
    },
  );
  if (!run) return null;
  const logMass = run.logZ - target.logOffset;
  if (run.settled.length === 0) {
    const cloud = Array.from({ length: kept }, (_, i) => pointAt(run.particles, i));
    return { ...run, mixture, logMass, cloud, heights: [], uncovered: 1 };
  }
  const settled = run.settled.slice(-STEPS_KEPT);
  const places = Array.from({ length: kept }, (_, i) =>
    settled.map(({ coordinates, logRatios }) => ({
      x: pointAt(coordinates, i),
      ratio: logRatios[i],
    })),
  ).flat();
  const shares = new Float64Array(mixture.components.length);
  const limit = logMass + 1.5 * poorCover(target.dimension);
  return {
    ...run,
    mixture,
    logMass,
    cloud: places.map(({ x }) => x),
    heights: places.map(({ x, ratio }) => ratio + logMixtureDensity(mixture, x, shares)),
    uncovered: places.filter(({ ratio }) => ratio > limit).length / places.length,
  };
}
