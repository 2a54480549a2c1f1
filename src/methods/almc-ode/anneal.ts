import { equallyWeighted, type WeightedPoints } from '../../numerics/points';
import { PARTICLES_FOR_ADAPTATION } from '../../sampler/adaptation';
import type { Engine, Problem, WorkOptions } from '../../sampler/engine';
import { pointsWanted } from '../../sampler/frames';
import { langevinKernel } from '../../sampler/langevin-kernel';
import { drawReference, toPositions } from '../../sampler/reference';
import type { Observer, RunResult } from '../../sampler/run-types';
import type { Scene } from '../../scene/schema';
import { annealFrame } from './anneal-frame';
import { annealWarnings, checkHealth } from './diagnosis';
import { nextPace, START, type Pace } from './pacing';
import { WEIGHTINGS } from './weightings';

export interface Annealed extends Pick<RunResult, 'schedule' | 'warnings'> {
  particles: WeightedPoints;
  logZ: number;
  ess: number;
  acceptance: number;
}

/** The paper's Algorithm 1: carries particles from π₀ to ρ, and weights them. */
export async function anneal(
  engine: Engine,
  problem: Problem,
  scene: Scene,
  options: WorkOptions,
  observer: Observer,
): Promise<Annealed> {
  const { reference, target } = problem;
  const { anneal: settings, particles: n } = scene;
  const adaptOn = settings.lambda.shape === 'adaptive' ? Math.min(n, PARTICLES_FOR_ADAPTATION) : 0;
  const start = equallyWeighted(drawReference(reference, n, problem.seed, 0));
  const particles = await engine.createParticles(problem, start, {
    ...options,
    startsWithForwardDensity: settings.weighting === 'forward-density',
  });
  try {
    const steps: Pace[] = [];
    let pace = START;
    let [carriedLogZ, moves, escaped, hasParents] = [0, 0, 0, false];
    for (;;) {
      const { step, lambda, isLast } = pace;
      const shown = pointsWanted(observer, 'anneal', step, isLast, n);
      const points = isLast ? n : shown;
      const reading = await particles.read({ points, weights: Math.max(points, adaptOn) });
      checkHealth(problem, scene, pace, reading);
      escaped = Math.max(escaped, reading.escaped);

      const { logMeanWeight, ess, acceptance } = reading;
      const logZ = carriedLogZ + logMeanWeight + lambda * target.logOffset;
      const scheme =
        step > 0 && !isLast && ess < settings.essThreshold * n ? settings.resampling : 'off';
      const resampled = scheme !== 'off';
      observer.onFrame?.(
        annealFrame(reference, pace, reading, { logZ, resampled, shown, hasParents }),
      );
      if (isLast) {
        const logWeights = reading.logWeights.map((value) => value - logMeanWeight);
        return {
          logZ,
          ess,
          acceptance,
          particles: { ...toPositions(reference, reading.coordinates), logWeights },
          schedule: { lambda: steps.map((at) => at.lambda), delta: steps.map((at) => at.delta) },
          warnings: annealWarnings(problem, scene, steps, { ess, escaped }),
        };
      }

      // Each step owns one random counter for resampling, and then one for each of its moves.
      const draw = 1 + step + moves;
      if (resampled) await particles.resample(scheme, draw);
      hasParents = resampled;
      pace = nextPace(problem, settings, pace, reading);
      steps.push(pace);
      const weighting = WEIGHTINGS[settings.weighting](settings.moves, pace.isLast);
      await weighting.advance(particles, {
        kernel: langevinKernel(reference, settings, pace.lambda, pace.delta),
        draw: draw + 1,
        lambdaChange: pace.lambda - lambda,
        logWeightShift: resampled ? 0 : -logMeanWeight,
      });
      moves += weighting.moves;
      carriedLogZ = weighting.accumulates ? carriedLogZ + logMeanWeight : 0;
    }
  } finally {
    particles.dispose();
  }
}
