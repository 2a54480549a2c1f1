import { parseScene } from '../../scene/parse';
import { PRESETS, type Preset } from '../../scene/presets';
import type { Scene } from '../../scene/schema';

// Parsing puts the keys in the schema's order.
const recipeOf = (scene: Scene) =>
  JSON.stringify(parseScene({ ...scene, seed: 0, particles: 1, samples: 1 }));
const targetOf = (scene: Scene) => JSON.stringify(parseScene({ target: scene.target }).target);

let known: { preset: Preset; recipe: string; target: string }[] | undefined;

/** The preset with this scene's target. It is `unchanged` if only the seed and sizes differ. */
export function presetOf(scene: Scene): { preset: Preset; unchanged: boolean } | null {
  known ??= PRESETS.map((preset) => ({
    preset,
    recipe: recipeOf(preset.scene),
    target: targetOf(preset.scene),
  }));
  const [recipe, target] = [recipeOf(scene), targetOf(scene)];
  const found =
    known.find((entry) => entry.recipe === recipe) ??
    known.find((entry) => entry.target === target);
  return found ? { preset: found.preset, unchanged: found.recipe === recipe } : null;
}
