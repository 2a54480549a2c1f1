import { firstPoints, type Points } from '../numerics/points';
import type { Bins } from './bins';
import type { Flow } from './engine';
import { frameWanted, pointsWanted, snapshot } from './frames';
import type { FlowPlan } from './integrators';
import type { Observer } from './run-types';

/** Reports a flow's frames. `place` takes the flow's own points to the target's coordinates. */
export function flowReporter(
  observer: Observer,
  plan: FlowPlan,
  count: number,
  place = (points: Points) => points,
) {
  const last = plan.steps.length;
  const momentAt = (step: number) => (step === 0 ? plan.start : plan.steps[step - 1].reaches);
  const placed = (points: Points, step: number) =>
    place({ ...points, positions: points.positions.map((y) => momentAt(step).scale * y) });

  function report(step: number, shown: Points, bins?: Bins) {
    const { t, sigma } = momentAt(step);
    const points =
      shown.count > 0 ? { ...snapshot(shown, shown.count), ...(bins && { bins }) } : undefined;
    observer.onFrame?.({ phase: 'flow', step, progress: step / last, t, sigma, points });
  }

  return {
    // Fetching even no points keeps progress in step with a GPU that works behind the host.
    before(step: number, moving: Flow) {
      const { shown, binning } = frameWanted(observer, place, 'flow', step, false, count);
      return moving.watch(
        shown,
        (points, bins) => report(step, placed(points, step), bins),
        binning && { ...binning, scale: momentAt(step).scale },
      );
    },
    /** Where the points ended, in the target's coordinates, and the D that last pulled on each. */
    async arrivals(moving: Flow) {
      const { points, pulls } = await moving.read(count);
      return { points: placed(points, last), pulls };
    },
    end: (samples: Points) =>
      report(last, firstPoints(samples, pointsWanted(observer, 'flow', last, true, count))),
  };
}
