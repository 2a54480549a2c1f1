import { equallyWeighted } from '../../numerics/points';
import { adaptLambda, conditionalEss, PARTICLES_FOR_ADAPTATION } from '../../sampler/adaptation';
import type { Engine, MixtureProblem, Reading } from '../../sampler/engine';
import { drawMixture } from '../../sampler/mixture-reference';
import { RunError, type Observer } from '../../sampler/run-types';
import { anneal } from './anneal';
import type { Annealed } from './ledger';
import { adaptivePace, cutShort, type Pace } from './pacing';
import type { Path } from './path';
import { adaptDeltas, firstDeltas, meanDelta } from './step-sizes';

export interface Effort {
  particles: number;
  /** The share of the conditional ESS that each step keeps. */
  conditionalEss: number;
  /** Local moves after each step's jump. */
  moves: number;
  /** Further steps at λ = 1. */
  hold: number;
  /** At either limit, λ goes straight to 1. The budget is a reading of the run's tally. */
  mostSteps?: number;
  budget?: number;
  /** λ at each step, where the scene plans it. */
  lambdas?: number[];
  /** How many particles to keep from each step at λ = 1. */
  kept?: number;
}

export interface FittedAnneal extends Annealed {
  /** The path's length: the sum, over its steps, of the sd of the change in log weight. */
  length: number;
  /** The share of the last step's jumps that were accepted. */
  jumped: number;
  deltas: Float64Array;
  /** Proposals for each particle in a step. */
  proposals: number;
  /** The equally weighted particles after each step at λ = 1. */
  settled: Pick<Reading, 'coordinates' | 'logRatios'>[];
}

const ESS_THRESHOLD = 0.7;

/** Anneals from a fitted mixture by AIS. A step is one jump, and then local moves. */
export async function annealFromMixture(
  engine: Engine,
  problem: MixtureProblem,
  effort: Effort,
  observer: Observer,
): Promise<FittedAnneal> {
  const { mixture, seed, tally } = problem;
  const {
    particles: count,
    moves,
    lambdas,
    kept = 0,
    mostSteps = Infinity,
    budget = Infinity,
  } = effort;
  const start = equallyWeighted(drawMixture(mixture, count, seed));
  const particles = await engine.createMixtureParticles(problem, start, observer);
  const weights = Math.min(count, PARTICLES_FOR_ADAPTATION);
  const found = {
    length: 0,
    jumped: 0,
    deltas: firstDeltas(mixture),
    settled: [] as FittedAnneal['settled'],
  };

  function nextPace(last: Pace, reading: Reading): Pace {
    const lambda =
      last.lambda === 1
        ? 1
        : (lambdas?.[last.step] ?? adaptLambda(last.lambda, reading, effort.conditionalEss));
    const pace = adaptivePace(
      last,
      lambda,
      meanDelta(mixture, found.deltas),
      effort.hold,
      mostSteps,
    );
    const isSpent = tally.evaluations + 2 * (moves + 1) * count > budget;
    if (isSpent || (lambda < 1 && pace.step >= mostSteps)) return cutShort(pace);
    if (!lambdas) return pace;
    return { ...pace, progress: pace.step / lambdas.length, isLast: pace.step === lambdas.length };
  }

  const path: Path = {
    particles,
    count,
    logOffset: problem.target.logOffset,
    toPositions: (coordinates) => coordinates,
    wanted: ({ held }) => ({ points: held > 0 ? kept : 0, weights }),
    inspect({ step, held }, { logMeanWeight, coordinates, logRatios }) {
      if (held > 0) found.settled.push({ coordinates, logRatios });
      if (logMeanWeight > -Infinity) return;
      const message = `Every weight is zero at step ${step}: the density is zero wherever it was tried. Use more particles.`;
      throw new RunError('zero-density', message);
    },
    // Resampling on arrival lets the steps at λ = 1 part the copies, and leaves equal weights.
    resampling: ({ lambda, held }, ess) =>
      ess < ESS_THRESHOLD * count || (lambda === 1 && held === 0) ? 'systematic' : 'off',
    nextStep(last, reading) {
      const pace = nextPace(last, reading);
      const { lambda } = pace;
      found.length += Math.sqrt(
        Math.max(0, -Math.log(conditionalEss(reading)(lambda - last.lambda))),
      );
      return {
        pace,
        keepsWeights: true,
        draws: 2 + 2 * moves,
        async move(first) {
          await particles.jump(lambda, first);
          await particles.moveLocally({
            lambda,
            deltas: found.deltas,
            count: moves,
            draw: first + 2,
          });
          const acceptances = await particles.takeAcceptances();
          found.jumped = acceptances.kept[0] / acceptances.tried[0];
          found.deltas = adaptDeltas(found.deltas, acceptances);
        },
      };
    },
  };
  return { ...(await anneal(path, observer)), ...found, proposals: 1 + moves };
}
