import { brief } from '../../numerics/brief';
import { normalisedWeights, pointsOf } from '../../numerics/points';
import { dot } from '../../numerics/sums';
import type { Diagnostics, RunWarning } from '../../sampler/run-types';
import { plannedLambda } from '../../sampler/schedules';
import { followsSchedule } from '../../scene/tuning';
import type { RunContext } from '../method';
import { tooPoor } from '../short-budget';
import { fewClimbs } from './budget-warnings';
import { partCopies } from './final-moves';
import { whitenedSpace } from './flow-space';
import { checkPrecision } from './precision';
import type { Prepared } from './prepared';
import { annealSelfTuned } from './self-tuned';
import { MOST_STEADIED, withSteadyShares } from './steady-shares';
import { isBeyondJumps } from './survey/pilot';
import type { Survey } from './survey/survey';

const PROBES = 256;
/** Evaluations set aside for each sample's final moves. */
const RESERVE = 16;
const FEWEST_EVALUATIONS = 200;

/** Fits a reference, and anneals from it. */
export async function prepareBySurvey(context: RunContext, budget: number): Promise<Prepared> {
  const { problem, scene, observer } = context;
  const warnings: RunWarning[] = [];
  async function chooseEngine({ pilot: { mixture, cloud } }: Survey) {
    const stride = Math.ceil(cloud.length / PROBES);
    const checked = await checkPrecision(
      context,
      (on, start) => on.createMixtureParticles({ ...problem, mixture }, start, observer),
      pointsOf(cloud.filter((_, i) => i % stride === 0)),
    );
    warnings.push(...checked.warnings);
    return checked.engine;
  }
  const lambdas = followsSchedule(scene)
    ? Array.from({ length: scene.anneal.steps }, (_, step) =>
        plannedLambda(problem, scene.anneal, step + 1)!,
      )
    : undefined;
  const kept = scene.particles <= MOST_STEADIED ? scene.particles : 0;
  const forAnnealing = budget - Math.min(budget / 4, RESERVE * scene.samples);
  if (forAnnealing - problem.tally.evaluations < FEWEST_EVALUATIONS)
    throw tooPoor(scene, 'once the density had been checked');
  const annealed = await annealSelfTuned(
    context.engine,
    problem,
    {
      particles: scene.particles,
      budget: forAnnealing,
      lambdas,
      kept,
      chooseEngine,
    },
    observer,
  );
  const { engine, mixture, deltas, survey, settled } = annealed;
  const isSteadied = kept > 0 && settled.length > 1 && !isBeyondJumps(annealed);
  const particles = isSteadied
    ? withSteadyShares(
        mixture,
        settled.map(({ coordinates }) => coordinates),
      )
    : annealed.particles;
  const weights = normalisedWeights(particles.logWeights);

  const diagnostics: Diagnostics = {
    components: mixture.components.length,
    climbs: survey.peaks.climbs,
    peakList: survey.peaks.list,
    climbsToPeak:
      survey.peaks.list === 'endless' ? null : survey.peaks.peaks.map(({ climbs }) => climbs),
    jumpAcceptance: annealed.jumped,
  };

  const space = whitenedSpace(problem.target, particles, mixture, async (arrived) => {
    const options = { deltas, fewestMoves: scene.flow.finalMoves, budget, signal: observer.signal };
    const { samples, movedShare } = await partCopies(
      engine,
      { ...problem, mixture },
      arrived,
      options,
    );
    diagnostics.distinctSamples = Math.round(movedShare * samples.count);
    if (movedShare < 0.98) {
      const message = `${brief(100 * (1 - movedShare))}% of the samples could not be moved off their particles, and may be near-copies. Raise flow.finalMoves.`;
      warnings.push({ code: 'near-copies', message });
    }
    return samples;
  });
  return {
    engine,
    annealed: { ...annealed, particles, ess: 1 / dot(weights, weights) },
    space,
    conclude: async () => ({
      hints: [],
      diagnostics,
      warnings: [...warnings, ...annealed.warnings, ...fewClimbs(scene, survey.peaks)],
    }),
  };
}
