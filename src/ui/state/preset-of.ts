import { parseScene } from '../../scene/parse';
import { PRESETS, type Preset } from '../../scene/presets';
import type { Scene } from '../../scene/schema';

// Parsing puts the keys in the schema's order.
const recipeOf = (scene: Scene) =>
  JSON.stringify(parseScene({ ...scene, seed: 0, particles: 1, samples: 1 }));
const targetOf = (scene: Scene) => JSON.stringify(parseScene({ target: scene.target }).target);

const known = new Map<Preset, { preset: Preset; recipe: string; target: string }>();

function entryOf(preset: Preset) {
  const { scene } = preset;
  const entry = known.get(preset) ?? { preset, recipe: recipeOf(scene), target: targetOf(scene) };
  known.set(preset, entry);
  return entry;
}

/** The preset with this scene's target. It is `unchanged` if only the seed and sizes differ. */
export function presetOf(scene: Scene): { preset: Preset; unchanged: boolean } | null {
  // Parsing every preset would delay the page's first picture.
  const alike = PRESETS.filter(
    ({ scene: { target } }) =>
      target.kind === scene.target.kind && target.dimension === scene.target.dimension,
  ).map(entryOf);
  const [recipe, target] = [recipeOf(scene), targetOf(scene)];
  const found =
    alike.find((entry) => entry.recipe === recipe) ??
    alike.find((entry) => entry.target === target);
  return found ? { preset: found.preset, unchanged: found.recipe === recipe } : null;
}
