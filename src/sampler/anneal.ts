import type { Scene } from '../scene/schema';
import { equallyWeighted } from '../targets/points';
import { drawReference, toPositions } from '../targets/reference';
import type { WeightedPoints } from '../targets/target';
import { PARTICLES_FOR_ADAPTATION } from './adaptation';
import { annealWarnings, checkHealth } from './diagnosis';
import type { Engine, Problem, WorkOptions } from './engine';
import { annealSnapshot, pointsWanted } from './frames';
import { langevinKernel } from './langevin-kernel';
import { nextPace, START, type Pace } from './pacing';
import type { Observer, RunResult } from './run-types';
import { WEIGHTINGS } from './weightings';

export interface Annealed extends Pick<RunResult, 'schedule' | 'evaluations' | 'warnings'> {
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
  const weighting = WEIGHTINGS[settings.weighting];
  const moves = weighting.movesPerStep(settings);
  const adaptOn = settings.lambda.shape === 'adaptive' ? Math.min(n, PARTICLES_FOR_ADAPTATION) : 0;
  const start = equallyWeighted(drawReference(reference, n, problem.seed, 0));
  const particles = await engine.createParticles(problem, start, options);
  try {
    const steps: Pace[] = [];
    let pace = START;
    let [logZ, escaped, resampled] = [0, 0, false];
    for (;;) {
      const shown = pointsWanted(observer, 'anneal', pace.step, pace.isLast, n);
      const points = pace.isLast ? n : shown;
      const reading = await particles.read({ points, weights: Math.max(points, adaptOn) });
      checkHealth(problem, scene, pace, reading);
      const { logMeanWeight, ess, acceptance, weightless } = reading;
      logZ = logMeanWeight + (weighting.accumulates ? logZ : 0);
      escaped = Math.max(escaped, reading.escaped);

      const snapshot = annealSnapshot(reference, reading, shown, resampled);
      const { step, lambda, delta, progress, isLast } = pace;
      const scheme = settings.resampling;
      resampled = scheme !== 'off' && step > 0 && !isLast && ess < settings.essThreshold * n;
      const state = { ess, acceptance, logZ: logZ + lambda * target.logOffset };
      observer.onFrame?.({
        phase: 'anneal',
        step,
        progress,
        lambda,
        delta,
        ...state,
        weightless,
        resampled,
        points: snapshot,
      });
      if (isLast) {
        const logWeights = reading.logWeights.map((value) => value - logMeanWeight);
        return {
          ...state,
          particles: { ...toPositions(reference, reading.coordinates), logWeights },
          schedule: { lambda: steps.map((at) => at.lambda), delta: steps.map((at) => at.delta) },
          evaluations: n * (1 + step * moves),
          warnings: annealWarnings(problem, scene, steps, { ess, escaped }),
        };
      }

      // Each step owns moves + 1 random counters: the first resamples, and the rest move.
      const draw = 1 + step * (moves + 1);
      if (resampled && scheme !== 'off') await particles.resample(scheme, draw);
      pace = nextPace(problem, settings, pace, reading);
      steps.push(pace);
      await weighting.advance(particles, moves, {
        kernel: langevinKernel(reference, settings, pace.lambda, pace.delta),
        draw: draw + 1,
        lambdaChange: pace.lambda - lambda,
        logWeightShift: resampled ? 0 : -logMeanWeight,
      });
    }
  } finally {
    particles.dispose();
  }
}
