import type { Points } from '../numerics/points';
import type { Flow } from './engine';
import { pointsWanted, snapshot } from './frames';
import type { FlowPlan, Moment } from './integrators';
import type { Observer } from './run-types';

/** Integrates a flow, disposes of it, and reports every frame but the last: see `reportEnd`. */
export async function follow(moving: Flow, plan: FlowPlan, start: Points, observer: Observer) {
  try {
    let moment = plan.start;
    for (const [step, { updates, reaches }] of plan.steps.entries()) {
      const shown = pointsWanted(observer, 'flow', step, false, start.count);
      // Reading even no points keeps progress in step with a GPU that works behind the host.
      report(observer, plan, step, moment, (await moving.read(shown)).points, shown);
      for (const update of updates) await moving.advance(update);
      moment = reaches;
    }
    const { points, pulls } = await moving.read(start.count);
    return {
      pulls,
      points: { ...points, positions: points.positions.map((y) => moment.scale * y) },
    };
  } finally {
    moving.dispose();
  }
}

export function reportEnd(observer: Observer, plan: FlowPlan, samples: Points): void {
  const step = plan.steps.length;
  const shown = pointsWanted(observer, 'flow', step, true, samples.count);
  report(observer, plan, step, { ...plan.steps[step - 1].reaches, scale: 1 }, samples, shown);
}

function report(
  observer: Observer,
  plan: FlowPlan,
  step: number,
  { t, sigma, scale }: Moment,
  from: Points,
  shown: number,
) {
  const points = shown > 0 ? snapshot(from, shown, scale) : undefined;
  observer.onFrame?.({ phase: 'flow', step, progress: step / plan.steps.length, t, sigma, points });
}
