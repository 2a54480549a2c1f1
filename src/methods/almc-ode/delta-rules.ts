import { lazy } from '../../numerics/lazy';
import { firstDelta } from '../../sampler/adaptation';
import type { Problem } from '../../sampler/engine';
import type { DeltaCurve, DeltaRule } from '../../sampler/langevin-kernel';
import { plannedDelta } from '../../sampler/schedules';
import type { Scene } from '../../scene/schema';
import type { Aim } from './pacing';

/** Gives each step's δ or, where that depends on what the engine has yet to find, the rule for it. */
export function deltaRules(problem: Problem, settings: Scene['anneal']): (aim: Aim) => DeltaRule {
  const { shape, start, points, acceptance } = settings.delta;
  const curve = lazy((): DeltaCurve => {
    // When λ adapts, it is the schedule's only clock.
    const at = (lambda: number) => plannedDelta(problem, settings, 1, lambda)!;
    if (shape === 'custom') return { at, knots: points, joins: 'geometric' };
    const knots = [0, 1].map((lambda): [number, number] => [lambda, at(lambda)]);
    return { at, knots, joins: shape === 'curvature' ? 'harmonic' : 'straight' };
  });
  return ({ step, lambda, cutFrom }) => {
    if (shape === 'adaptive') return step === 1 ? firstDelta(problem.reference) : { acceptance };
    if (lambda !== 'adapted') return plannedDelta(problem, settings, step, cutFrom ?? lambda)!;
    return shape === 'constant' ? start : curve();
  };
}
