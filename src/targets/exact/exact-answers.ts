import type { Scene, TargetSpec } from '../../scene/schema';
import { createTarget } from '../create-target';
import type { Core } from './adaptive-grid';
import type { ExactAnswers } from './exact';
import { fieldAnswers } from './field';
import { manyWellAnswers } from './many-well';
import { mixtureAnswers } from './mixture';
import { quadratureAnswers } from './quadrature';

const REMEMBERED = 4;
const recent = new Map<string, ExactAnswers | null>();

/** Quadrature looks closely at ±12 at least: a reference that is too narrow must not hide modes. */
function coreOf({ target, reference }: Pick<Scene, 'target' | 'reference'>): Core {
  return {
    centre: Array.from({ length: target.dimension }, (_, k) => reference.centre[k] ?? 0),
    radius: Math.max(12, 2 * reference.scale),
  };
}

function solve(target: TargetSpec, core: Core): ExactAnswers | null {
  switch (target.kind) {
    case 'mixture':
      return mixtureAnswers(target);
    case 'allen-cahn':
      return fieldAnswers(target);
    case 'many-well':
      return manyWellAnswers(target);
    case 'formula':
      return target.dimension <= 2 ? quadratureAnswers(createTarget(target), core) : null;
  }
}

/**
 * What is known of a scene's target without sampling it. Null for a formula in more than two
 * dimensions, or one whose integral does not settle. Results are shared: do not change them.
 */
export function exactAnswers(scene: Pick<Scene, 'target' | 'reference'>): ExactAnswers | null {
  const { target } = scene;
  const core = coreOf(scene);
  const key = JSON.stringify([target, target.kind === 'formula' && core]);
  const known = recent.get(key);
  // The copy keeps answers that are computed later safe from changes to the caller's scene.
  const answers = known === undefined ? solve(structuredClone(target), core) : known;
  recent.delete(key);
  recent.set(key, answers);
  if (recent.size > REMEMBERED) recent.delete([...recent.keys()][0]);
  return answers;
}
