import type { Scene } from '../scene/schema';
import { createTarget } from '../targets/create-target';
import type { Problem } from './engine';
import { createReference } from './reference';
import { counted, emptyTally } from './tally';

export function createProblem(scene: Scene): Problem {
  const tally = emptyTally();
  return {
    target: counted(createTarget(scene.target), tally),
    reference: createReference(scene),
    seed: scene.seed,
    tally,
  };
}
