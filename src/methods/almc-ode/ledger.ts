import { normalisedWeights, type WeightedPoints } from '../../numerics/points';
import { dot } from '../../numerics/sums';
import type { Reading } from '../../sampler/engine';
import { frameWanted } from '../../sampler/frames';
import type { Observer } from '../../sampler/run-types';
import { annealFrame } from './anneal-frame';
import type { Heard, Stop } from './itinerary';
import { knownLambda, paceOf, START, type Pace } from './pacing';
import type { Path, Step } from './path';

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

interface Entry {
  stop: Stop;
  pace: Pace;
  reading: Reading;
  logZ: number;
}

/** An anneal's accounts: log Z and its error, and the frames. Readings may come many steps late. */
export function createLedger(path: Path, observer: Observer) {
  const { particles, schedule, count: n } = path;
  const steps: Pace[] = [];
  const founders = () => new Uint32Array(n).map((_, i) => i);
  /** Each particle's ancestor when the weights were last made afresh. */
  let families = founders();
  let carriedLogZ = 0;
  let latest: Entry | undefined;
  /** Times n: the variance spent before each resampling, and that which resampling itself added. */
  let [spent, chance] = [0, 0];

  /** Asks for the reading after a step, or at the start. */
  function review(stop: Stop, step?: Step): Promise<void> {
    const { aim, resampling } = stop;
    const { shown, binning } = frameWanted(
      observer,
      path.toPositions,
      'anneal',
      aim.step,
      aim.isLast,
      n,
    );
    const wanted = path.wanted(aim);
    const points = aim.isLast ? n : Math.max(shown, wanted.points);
    const adapts = !aim.isLast && knownLambda(schedule, aim) === undefined;
    const request = {
      points,
      weights: Math.max(points, wanted.weights, Math.min(n, PARTICLES_FOR_HARDNESS)),
      // Whether the step before resampled may not be known yet.
      parents: !step ? 0 : step.keepsWeights ? n : shown,
      leastEss: resampling?.leastEss,
      binning,
      conditionalEss: adapts ? schedule.conditionalEss : undefined,
    };
    return particles.review(request, (reading) => enter(stop, step, reading, shown));
  }

  function enter(stop: Stop, step: Step | undefined, reading: Reading, shown: number) {
    const { aim, resampling } = stop;
    const { resamples: resampled, logMeanWeight } = reading;
    const lambda = aim.lambda === 'adapted' ? reading.lambda : aim.lambda;
    const pace =
      latest && step
        ? paceOf(schedule, latest.pace, aim, { lambda, delta: step.delta(reading) })
        : START;
    path.inspect(pace, reading, step);
    if (step) steps.push(pace);

    const hasParents = latest?.reading.resamples ?? false;
    if (step && !step.keepsWeights) [carriedLogZ, spent, chance, families] = [0, 0, 0, founders()];
    else if (hasParents) families = reading.parents.map((parent) => families[parent]);
    const logZ = carriedLogZ + logMeanWeight + lambda * path.logOffset;
    // Whatever rounding leaves out of the shift stays in the weights.
    carriedLogZ += resampled ? logMeanWeight : -reading.shift;
    if (resampled || aim.isLast) spent += n / reading.ess - 1;
    if (resampled && resampling?.scheme === 'multinomial') chance++;
    latest = { stop, pace, reading, logZ };
    observer.onFrame?.(
      annealFrame(path.toPositions, pace, reading, { logZ, resampled, shown, hasParents }),
    );
  }

  const heard: Heard = () => latest && { stop: latest.stop, nextLambda: latest.reading.nextLambda };

  /**
   * Weights alone give the variance if particles forget their past between resamplings. How unevenly
   * the founders' families end up (Chan and Lai) gives it even if they do not.
   */
  function standardError(logWeights: Float64Array): number {
    const estates = new Float64Array(n);
    normalisedWeights(logWeights).forEach((weight, i) => (estates[families[i]] += weight));
    return Math.sqrt(Math.max(0, spent, n * dot(estates, estates) - 1 - chance) / n);
  }

  async function close(): Promise<Annealed> {
    await particles.catchUp();
    const { reading, logZ } = latest!;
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

  return { review, heard, close };
}
