import { InputError } from '../scene/errors';
import type { Scene } from '../scene/schema';
import type { Problem } from './engine';

type Settings = Scene['anneal'];
interface Densities {
  target: Pick<Problem['target'], 'hints'>;
  reference: Pick<Problem['reference'], 'precisions'>;
}

/** Joins the points geometrically, so segments are straight on a log axis; from zero, linearly. */
export function curveAt(points: readonly (readonly [number, number])[], t: number): number {
  const next = points.findIndex(([time]) => time >= t);
  if (next === -1) return points[points.length - 1][1];
  const [endTime, end] = points[next];
  if (next === 0 || endTime === t) return end;
  const [startTime, start] = points[next - 1];
  const share = (t - startTime) / (endTime - startTime);
  return start > 0 && end > 0 ? start * (end / start) ** share : start + (end - start) * share;
}

/** The largest curvature of −log π_λ. Undefined where the target's is not known. */
export function pathCurvature(
  { target, reference }: Densities,
  lambda: number,
): number | undefined {
  const curvature = target.hints?.curvature;
  if (curvature === undefined) return undefined;
  return (1 - lambda) * Math.max(...reference.precisions) + lambda * curvature;
}

function neededCurvature(densities: Densities, lambda: number): number {
  const curvature = pathCurvature(densities, lambda);
  if (curvature !== undefined) return curvature;
  throw new InputError('This schedule needs the target’s curvature, which is not known.');
}

/** The δ above which the Euler step overshoots more each time, where that is known. */
export function stableStepLimit(
  densities: Densities,
  settings: Settings,
  lambda: number,
): number | undefined {
  const curvature = pathCurvature(densities, lambda);
  return settings.move === 'euler' && curvature !== undefined ? 2 / curvature : undefined;
}

/** λ at a step from 1 to `settings.steps`. Undefined for the adaptive shape. */
export function plannedLambda(
  densities: Densities,
  settings: Settings,
  step: number,
): number | undefined {
  const { shape, rate, start, points, hold } = settings.lambda;
  if (shape === 'adaptive') return undefined;
  if (step >= settings.steps) return 1;
  if (shape === 'custom') return curveAt(points, step / settings.steps);
  const rising = Math.max(1, settings.steps - hold);
  if (step >= rising) return 1;
  const t = step / rising;
  switch (shape) {
    case 'linear':
      return t;
    case 'exponential':
      // Scaled to end at 1, which changes nothing at the paper's c = 50.
      return Math.expm1(-rate * t) / Math.expm1(-rate);
    case 'geometric':
      return start ** (1 - (step - 1) / (rising - 1));
    case 'precision': {
      // The curvature of the annealed density grows by the same factor at every step.
      const growth = Math.log(neededCurvature(densities, 1) / neededCurvature(densities, 0));
      return Math.abs(growth) < 1e-9 ? t : Math.expm1(growth * t) / Math.expm1(growth);
    }
  }
}

/** δ at a step whose λ is known. Undefined for the adaptive shape. */
export function plannedDelta(
  densities: Densities,
  settings: Settings,
  step: number,
  lambda: number,
): number | undefined {
  const { shape, start, end, factor, points } = settings.delta;
  // With no step count to measure progress by, λ itself is the clock.
  const byLambda = settings.lambda.shape === 'adaptive';
  switch (shape) {
    case 'constant':
      return start;
    case 'linear':
      return (
        start + (end - start) * (byLambda ? lambda : (step - 1) / Math.max(1, settings.steps - 1))
      );
    case 'curvature':
      return factor / neededCurvature(densities, lambda);
    case 'custom':
      return curveAt(points, byLambda ? lambda : step / settings.steps);
    case 'adaptive':
      return undefined;
  }
}
