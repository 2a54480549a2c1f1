import { equallyWeighted } from '../../numerics/points';
import { conditionalEss, PARTICLES_FOR_ADAPTATION } from '../../sampler/adaptation';
import type { Engine, MixtureProblem, Reading } from '../../sampler/engine';
import { drawMixture } from '../../sampler/mixture-reference';
import { RunError, type Observer } from '../../sampler/run-types';
import { firstDeltas, meanDelta } from '../../sampler/step-sizes';
import { anneal } from './anneal';
import type { Annealed } from './ledger';
import type { Aim } from './pacing';
import type { Path } from './path';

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
  particles.setDeltas(found.deltas);
  let before: { lambda: number; reading: Reading } | undefined;

  const plan = lambdas && {
    steps: lambdas.length,
    lambdaAfter: ({ step, lambda }: Aim) => (lambda === 1 ? 1 : lambdas[step]),
  };

  const path: Path = {
    particles,
    count,
    logOffset: problem.target.logOffset,
    schedule: {
      plan,
      conditionalEss: effort.conditionalEss,
      hold: effort.hold,
      mostSteps,
      isSpent: () => tally.evaluations + particles.uncounted() + 2 * (moves + 1) * count > budget,
    },
    toPositions: (coordinates) => coordinates,
    stepTo: () => ({
      keepsWeights: true,
      draws: 2 + 2 * moves,
      async move(first) {
        await particles.jump(first);
        await particles.moveLocally(moves, first + 2);
        await particles.adaptDeltas();
      },
      // The reading has the next step's sizes, and `found` still has this one's.
      delta: () => meanDelta(mixture, found.deltas),
    }),
    wanted: ({ held }) => ({ points: held > 0 ? kept : 0, weights }),
    // Resampling on arrival lets the steps at λ = 1 part the copies, and leaves equal weights.
    resampling: ({ lambda, held }) => ({
      scheme: 'systematic',
      leastEss: lambda === 1 && held === 0 ? Infinity : ESS_THRESHOLD * count,
    }),
    inspect({ step, lambda, held }, reading) {
      const { logMeanWeight, coordinates, logRatios } = reading;
      if (!(logMeanWeight > -Infinity)) {
        const message = `Every weight is zero at step ${step}: the density is zero wherever it was tried. Use more particles.`;
        throw new RunError('zero-density', message);
      }
      if (held > 0) found.settled.push({ coordinates, logRatios });
      if (before) {
        const share = conditionalEss(before.reading)(lambda - before.lambda);
        found.length += Math.sqrt(Math.max(0, -Math.log(share)));
      }
      [found.jumped, found.deltas] = [reading.jumped, reading.deltas];
      before = { lambda, reading };
    },
  };
  return { ...(await anneal(path, observer)), ...found, proposals: 1 + moves };
}
