import { parseScene } from '../../scene/parse';
import { sceneFor } from '../../scene/recipes';
import type { Scene, SpecOf } from '../../scene/schema';
import { sizedForDevice } from '../state/device-size';
import { presetOf } from '../state/preset-of';
import { loadScene } from '../state/scene-store';
import { editModes, useEditing } from './editing-store';

export const FIRST_FORMULA = sceneFor({
  kind: 'formula',
  dimension: 2,
  text: '-(x^2 - gap)^2/4 - (y - sin(2x))^2/(2s^2)',
  parameters: { gap: 4, s: 0.5 },
});

export const FIRST_MIXTURE = sceneFor({
  kind: 'mixture',
  dimension: 2,
  modes: [
    { mean: [-3, -1], sd: 0.6, weight: 1 },
    { mean: [0, 2.5], sd: 0.35, weight: 1 },
    { mean: [3.5, -0.5], sd: 0.8, weight: 2 },
  ],
});

export function startFormula(): void {
  loadScene(parseScene(sizedForDevice(FIRST_FORMULA)));
  useEditing.setState({ focusFormula: true });
}

export function startMixture(): void {
  loadScene(parseScene(sizedForDevice(FIRST_MIXTURE)));
  editModes(true);
}

/** Settings carry over to a new formula, unless they suit only another dimension or a preset. */
export function withFormula(scene: Scene, target: SpecOf<'formula'>): Scene {
  const { seed, method, particles, samples } = scene;
  const untuned = { ...sceneFor(target), seed, method };
  if (target.dimension !== scene.target.dimension) return sizedForDevice(untuned);
  return presetOf(scene)?.unchanged ? { ...untuned, particles, samples } : { ...scene, target };
}
