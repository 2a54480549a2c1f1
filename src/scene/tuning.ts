import { isRecord, patched } from './patch';
import { handRecipeFor } from './recipes';
import type { Patch, Scene } from './schema';

const isFitted = ({ reference }: Scene) => reference.kind === 'fitted';

/** "Tune it for me". The settings that it overrides are kept, but for a planned λ, which it would follow. */
export const tunedScene = (scene: Scene): Scene =>
  patched(scene, { reference: { kind: 'fitted' }, anneal: { lambda: { shape: 'adaptive' } } });

/** The same scene, annealed from a Gaussian by its own settings. */
export const handTunedScene = (scene: Scene): Scene =>
  isFitted(scene)
    ? patched(scene, { reference: { kind: handRecipeFor(scene.target).reference.kind } })
    : scene;

/** Whether a self-tuned run takes its λ from the scene. It never uses the target's curvature. */
export const followsSchedule = ({ anneal }: Scene) =>
  !['adaptive', 'precision'].includes(anneal.lambda.shape);

/** The scene on which to lay changes, so that whoever sets a reference or a schedule gets it. */
export function readyFor(
  scene: Scene,
  changes: { reference?: unknown; anneal?: unknown },
  byHand: Patch<Scene> = {},
): Scene {
  const { reference, anneal } = changes;
  const kind = isRecord(reference) ? reference.kind : undefined;
  if (kind === 'fitted') return isFitted(scene) ? scene : tunedScene(scene);
  const setsAny = [reference, anneal].some(
    (group) => isRecord(group) && Object.keys(group).length > 0,
  );
  return setsAny ? patched(handTunedScene(scene), byHand) : scene;
}

/** A copy of a scene with changes laid over it. It does not validate: see `parseScene`. */
export const changedScene = (scene: Scene, changes: Patch<Scene>): Scene =>
  patched(readyFor(scene, changes), changes);
