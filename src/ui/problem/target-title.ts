import type { Scene } from '../../scene/schema';
import { describeTarget } from '../../targets/create-target';
import { presetOf } from '../state/preset-of';

export const targetTitle = (scene: Scene) =>
  presetOf(scene)?.preset.title ?? describeTarget(scene.target).title;
