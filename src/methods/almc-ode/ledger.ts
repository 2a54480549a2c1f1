import { normalisedWeights, type WeightedPoints } from '../../numerics/points';
import { dot } from '../../numerics/sums';
import type { Reading, ResamplingScheme } from '../../sampler/engine';
import { pointsWanted } from '../../sampler/frames';
import type { Observer } from '../../sampler/run-types';
import { annealFrame } from './anneal-frame';
import type { Pace } from './pacing';
import type { Path } from './path';

export interface Annealed {
  particles: WeightedPoints;
  logZ: number;
  logZStandardError: number;
  ess: number;
  acceptance: number;
  /** From step 1. */
  steps: Pace[];
}

const PARTICLES_FOR_HARDNESS = 1024;

interface State {
  pace: Pace;
  reading: Reading;
  logZ: number;
  resampling: ResamplingScheme | 'off';
  /** The resampling's random counter. */
  draw: number;
  /** What brings the mean weight back to 1. */
  shift: number;
}

/** An anneal's accounts: log Z and its error, the random counters, and the frames. */
export function createLedger(path: Path, observer: Observer) {
  const { particles, count: n } = path;
  const steps: Pace[] = [];
  const founders = () => new Uint32Array(n).map((_, i) => i);
  /** Each particle's ancestor when the weights were last made afresh. */
  let families = founders();
  let [carriedLogZ, nextDraw, hasParents] = [0, 1, false];
  /** Times n: the variance spent before each resampling, and that which resampling itself added. */
  let [spent, chance] = [0, 0];

  const takeDraws = (count: number) => (nextDraw += count) - count;

  async function read(pace: Pace, keepsWeights = true): Promise<State> {
    const { step, lambda, isLast } = pace;
    const shown = pointsWanted(observer, 'anneal', step, isLast, n);
    const wanted = path.wanted(pace);
    const points = isLast ? n : Math.max(shown, wanted.points);
    const weights = Math.max(points, wanted.weights, Math.min(n, PARTICLES_FOR_HARDNESS));
    const parents = !hasParents ? 0 : keepsWeights ? n : shown;
    const reading = await particles.read({ points, weights, parents });
    path.inspect(pace, reading);
    if (step > 0) steps.push(pace);

    if (!keepsWeights) [carriedLogZ, spent, chance, families] = [0, 0, 0, founders()];
    else if (hasParents) families = reading.parents.map((parent) => families[parent]);
    carriedLogZ += reading.logMeanWeight;
    const logZ = carriedLogZ + lambda * path.logOffset;
    const resampling = step > 0 && !isLast ? path.resampling(pace, reading.ess) : 'off';
    const resampled = resampling !== 'off';
    if (resampled || isLast) spent += n / reading.ess - 1;
    if (resampling === 'multinomial') chance++;
    observer.onFrame?.(
      annealFrame(path.toPositions, pace, reading, { logZ, resampled, shown, hasParents }),
    );
    hasParents = resampled;
    const shift = resampled ? 0 : -reading.logMeanWeight;
    return { pace, reading, logZ, resampling, shift, draw: takeDraws(1) };
  }

  /**
   * Weights alone give the variance if particles forget their past between resamplings. How unevenly
   * the founders' families end up (Chan and Lai) gives it even if they do not.
   */
  function standardError(logWeights: Float64Array): number {
    const estates = new Float64Array(n);
    normalisedWeights(logWeights).forEach((weight, i) => (estates[families[i]] += weight));
    return Math.sqrt(Math.max(0, spent, n * dot(estates, estates) - 1 - chance) / n);
  }

  function close({ reading, logZ }: State): Annealed {
    const { coordinates, logMeanWeight, ess, acceptance } = reading;
    const logWeights = reading.logWeights.map((value) => value - logMeanWeight);
    return {
      particles: { ...path.toPositions(coordinates), logWeights },
      logZ,
      logZStandardError: standardError(logWeights),
      ess,
      acceptance,
      steps,
    };
  }

  return { takeDraws, read, close };
}
