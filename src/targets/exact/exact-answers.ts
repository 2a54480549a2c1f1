import { remembering } from '../../numerics/remembering';
import type { Scene, SpecOf, TargetSpec } from '../../scene/schema';
import { createTarget } from '../create-target';
import type { ExactAnswers } from './exact';
import { fieldAnswers } from './field';
import { manyWellAnswers } from './many-well';
import { mixtureAnswers } from './mixture';
import { quadratureAnswers } from './quadrature';

type Solver<Spec> = ((spec: Spec) => ExactAnswers | null) | null;

/** For any density that can be evaluated, in one or two dimensions. */
const byQuadrature: Solver<TargetSpec> = (spec) =>
  spec.dimension <= 2 ? quadratureAnswers(createTarget(spec)) : null;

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

/**
 * What is known of a scene's target without sampling it. Null for a formula in more than two
 * dimensions, or one whose integral does not settle. Results are shared: do not change them.
 */
export function exactAnswers(scene: Pick<Scene, 'target'> & Partial<Scene>): ExactAnswers | null {
  const { target } = scene;
  const solve = SOLVERS[target.kind] as Solver<TargetSpec>;
  if (!solve) return null;
  // The copy keeps answers that are computed later safe from changes to the caller's scene.
  return recent(JSON.stringify(target), () => solve(structuredClone(target)));
}
