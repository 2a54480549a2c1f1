import { range } from 'd3-array';
import { createReference } from '../../sampler/reference';
import type { RunResult } from '../../sampler/run-types';
import { plannedDelta, plannedLambda, stableStepLimit } from '../../sampler/schedules';
import type { Scene } from '../../scene/schema';
import { describeTarget } from '../../targets/create-target';

/** (Share of the annealing done, value). */
export type CurvePoint = [time: number, value: number];

export type ScheduleName = 'lambda' | 'delta';
/** The λ and δ that a run took, from step 1. */
export type Chosen = RunResult['schedule'];

export interface ScheduleCurve {
  /** What time measures. Under an adaptive λ, a planned δ follows λ and not the step. */
  clock: 'step' | 'lambda';
  divisions: number;
  /** Empty until an adaptive schedule has run. */
  values: CurvePoint[];
  /** The δ above which steps are unstable. Empty where that is not known. */
  limit: CurvePoint[];
}

const LAMBDA_DIVISIONS = 100;
const MOST_DRAWN = 400;

/** Under a Metropolis test or a clipped drift, a long step is only wasteful. */
const canDiverge = ({ weighting, driftClip }: Scene['anneal']) =>
  weighting !== 'ais' && weighting !== 'hybrid' && driftClip === 0;

/** A schedule as the sampler would follow it, or as it chose it in a run. */
export function scheduleCurve(scene: Scene, name: ScheduleName, chosen?: Chosen): ScheduleCurve {
  const { anneal } = scene;
  const target = { hints: describeTarget(scene.target).hints };
  const densities = { target, reference: createReference(scene) };
  const adapts = anneal.lambda.shape === 'adaptive';
  const byLambda = adapts && name === 'delta' && anneal.delta.shape !== 'adaptive';
  const steps = adapts ? (chosen?.lambda.length ?? 0) : anneal.steps;
  const divisions = byLambda ? LAMBDA_DIVISIONS : steps;
  const lambdaAt = (step: number) => {
    if (byLambda) return step / divisions;
    return step === 0 ? 0 : (plannedLambda(densities, anneal, step) ?? chosen!.lambda[step - 1]);
  };
  const deltaAt = (step: number) =>
    plannedDelta(densities, anneal, step, lambdaAt(step)) ?? chosen?.delta[step - 1];
  const trace = (valueAt: (step: number) => number | undefined) =>
    drawnSteps(name === 'lambda' || byLambda ? 0 : 1, divisions).flatMap((step): CurvePoint[] => {
      const value = valueAt(step);
      return value === undefined ? [] : [[step / divisions, value]];
    });
  return {
    clock: byLambda ? 'lambda' : 'step',
    divisions,
    values: trace(name === 'lambda' ? lambdaAt : deltaAt),
    limit:
      name === 'delta' && canDiverge(anneal)
        ? trace((step) => stableStepLimit(densities, anneal, lambdaAt(step)))
        : [],
  };
}

function drawnSteps(first: number, last: number): number[] {
  if (last === 0) return [];
  const spaced = range(1, last, Math.ceil(last / MOST_DRAWN));
  return [...new Set([first, ...spaced, last])];
}

/** The scene with a custom curve in place of a schedule's shape. */
export function withCurve(scene: Scene, name: ScheduleName, points: CurvePoint[]): Scene {
  const schedule = { ...scene.anneal[name], shape: 'custom', points };
  return { ...scene, anneal: { ...scene.anneal, [name]: schedule } };
}

/**
 * Turns what a run chose into a custom curve that repeats the run exactly. Step sizes mean nothing
 * without their λ, so an adaptive λ is always frozen, and with it a δ that used λ as its clock.
 */
export function freeze(scene: Scene, name: ScheduleName, chosen: Chosen): Scene {
  const { lambda, delta } = scene.anneal;
  const steps = chosen.lambda.length;
  const curve = (values: number[]) =>
    values
      .map((value, step): CurvePoint => [step / steps, value])
      .filter(([, value], step) => value !== values[step - 1] || value !== values[step + 1]);
  let frozen = { ...scene, anneal: { ...scene.anneal, steps } };
  if (lambda.shape === 'adaptive')
    frozen = withCurve(frozen, 'lambda', curve([0, ...chosen.lambda]));
  if (name === 'delta' || delta.shape === 'linear' || delta.shape === 'custom')
    frozen = withCurve(frozen, 'delta', curve([chosen.delta[0], ...chosen.delta]));
  return frozen;
}
