import { flowReporter } from '../../sampler/flow-reporter';
import type { FlowPlan, Moment } from '../../sampler/integrators';
import { INTERPOLANTS, sigmaAt } from '../../sampler/interpolants';
import { gaussianStarts } from '../../sampler/starts';
import type { Outcome, RunContext } from '../method';

/** The baseline without annealing: Euler steps of the Föllmer flow, v = Σ wz / √(1 − t²). */
export async function mcOde({ engine, problem, scene, observer }: RunContext): Promise<Outcome> {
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
  const moving = await engine.createFlow({ problem, draws }, start, {
    kernels: 'dense',
    signal: observer.signal,
  });
  const report = flowReporter(observer, plan, start.count);
  try {
    for (const [step, { updates }] of plan.steps.entries()) {
      await report.before(step, moving);
      await moving.average(updates[0].sigma);
      await moving.move(updates[0]);
    }
    const { points } = await report.arrivals(moving);
    report.end(points);
    return { samples: points };
  } finally {
    moving.dispose();
  }
}
