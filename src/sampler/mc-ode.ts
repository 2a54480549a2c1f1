import type { Points } from '../numerics/points';
import type { Scene } from '../scene/schema';
import type { Engine, Problem, WorkOptions } from './engine';
import { follow, reportEnd } from './flow';
import type { FlowPlan, Moment } from './integrators';
import { INTERPOLANTS, sigmaAt } from './interpolants';
import type { Observer } from './run-types';
import { gaussianStarts } from './starts';

/** The baseline without annealing: Euler steps of the Föllmer flow, v = Σ wz / √(1 − t²). */
export async function mcOde(
  engine: Engine,
  problem: Problem,
  scene: Scene,
  options: WorkOptions,
  observer: Observer,
): Promise<{ samples: Points; evaluations: number }> {
  const { draws, steps, epsilon } = scene.mcOde;
  const { follmer } = INTERPOLANTS;
  const h = (1 - 2 * epsilon) / steps;
  const moment = (step: number): Moment => {
    const t = epsilon + step * h;
    return { t, sigma: sigmaAt(follmer, t), scale: 1 };
  };
  const plan: FlowPlan = {
    start: moment(0),
    steps: Array.from({ length: steps }, (_, step) => {
      const { t, sigma } = moment(step);
      return {
        updates: [{ sigma, keep: 1, pull: h / follmer.alpha(t), previousPull: 0 }],
        reaches: moment(step + 1),
      };
    }),
  };
  const start = gaussianStarts(
    'independent',
    scene.samples,
    problem.target.dimension,
    problem.seed,
  );
  const moving = await engine.createMonteCarloFlow(problem, draws, start, options);
  const { points } = await follow(moving, plan, start, observer);
  reportEnd(observer, plan, points);
  return { samples: points, evaluations: scene.samples * draws * steps };
}
