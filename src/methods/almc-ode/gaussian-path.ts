import { equallyWeighted } from '../../numerics/points';
import { PARTICLES_FOR_ADAPTATION } from '../../sampler/adaptation';
import type { Engine, Problem, WorkOptions } from '../../sampler/engine';
import { langevinKernel } from '../../sampler/langevin-kernel';
import { drawReference, toPositions } from '../../sampler/reference';
import type { Observer } from '../../sampler/run-types';
import type { Scene } from '../../scene/schema';
import { anneal } from './anneal';
import { annealWarnings, checkHealth } from './diagnosis';
import { cutShort, nextPace } from './pacing';
import type { Path } from './path';
import { WEIGHTINGS } from './weightings';

/** Anneals from the scene's own Gaussian, by its own schedules, within `budget` evaluations. */
export async function annealFromGaussian(
  engine: Engine,
  problem: Problem,
  scene: Scene,
  options: WorkOptions,
  observer: Observer,
  budget = Infinity,
) {
  const { reference, target, tally } = problem;
  const { anneal: settings, particles: count } = scene;
  const { weighting, moves } = settings;
  const start = equallyWeighted(drawReference(reference, count, problem.seed, 0));
  const particles = await engine.createParticles(problem, start, options);
  const weights =
    settings.lambda.shape === 'adaptive' ? Math.min(count, PARTICLES_FOR_ADAPTATION) : 0;
  let escaped = 0;

  const path: Path = {
    particles,
    count,
    logOffset: target.logOffset,
    toPositions: (coordinates) => toPositions(reference, coordinates),
    wanted: () => ({ points: 0, weights }),
    inspect(pace, reading) {
      checkHealth(problem, scene, pace, reading);
      escaped = Math.max(escaped, reading.escaped);
    },
    resampling: (_, ess) => (ess < settings.essThreshold * count ? settings.resampling : 'off'),
    nextStep(last, reading) {
      const planned = nextPace(problem, settings, last, reading);
      const pace = tally.evaluations + 2 * moves * count > budget ? cutShort(planned) : planned;
      const kernel = langevinKernel(reference, settings, pace.lambda, pace.delta);
      const step = WEIGHTINGS[weighting](particles, kernel, { moves, isLast: pace.isLast });
      if (step.weigh) tally.pairs += count * count;
      return { ...step, pace };
    },
  };
  const annealed = await anneal(path, observer);
  const warnings = annealWarnings(problem, scene, annealed.steps, { ess: annealed.ess, escaped });
  return { ...annealed, warnings };
}
