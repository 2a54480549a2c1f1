import { remembering } from '../../numerics/remembering';
import type { Scene, SpecOf, TargetSpec } from '../../scene/schema';
import { createTarget } from '../create-target';
import type { Core } from './adaptive-grid';
import type { ExactAnswers } from './exact';
import { fieldAnswers } from './field';
import { manyWellAnswers } from './many-well';
import { mixtureAnswers } from './mixture';
import { quadratureAnswers } from './quadrature';

type Solver<Spec> = ((spec: Spec, core: Core) => ExactAnswers | null) | null;

/** For any density that can be evaluated, in one or two dimensions. */
const byQuadrature: Solver<TargetSpec> = (spec, core) =>
  spec.dimension <= 2 ? quadratureAnswers(createTarget(spec), core) : null;

/** Null for a kind that has no exact answers. */
const SOLVERS: { [Kind in TargetSpec['kind']]: Solver<SpecOf<Kind>> } = {
  mixture: mixtureAnswers,
  'allen-cahn': fieldAnswers,
  'many-well': manyWellAnswers,
  formula: byQuadrature,
  stan: null,
  function: null,
};

const recent = remembering<ExactAnswers | null>(4);

/** Quadrature looks closely at ±12 at least: a reference that is too narrow must not hide modes. */
function coreOf({ target, reference }: Pick<Scene, 'target' | 'reference'>): Core {
  return {
    centre: Array.from({ length: target.dimension }, (_, k) => reference.centre[k] ?? 0),
    radius: Math.max(12, 2 * reference.scale),
  };
}

/**
 * What is known of a scene's target without sampling it. Null for a formula in more than two
 * dimensions, or one whose integral does not settle. Results are shared: do not change them.
 */
export function exactAnswers(scene: Pick<Scene, 'target' | 'reference'>): ExactAnswers | null {
  const { target } = scene;
  const solve = SOLVERS[target.kind] as Solver<TargetSpec>;
  if (!solve) return null;
  const core = coreOf(scene);
  // The copy keeps answers that are computed later safe from changes to the caller's scene.
  return recent(JSON.stringify([target, solve === byQuadrature && core]), () =>
    solve(structuredClone(target), core),
  );
}
