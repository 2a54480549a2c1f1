import type { Scene, TargetSpec } from '../../scene/schema';
import { presetOf } from '../state/preset-of';

const OWN_TITLES: Record<TargetSpec['kind'], string> = {
  mixture: 'Your mixture',
  formula: 'Your formula',
  'allen-cahn': 'Allen–Cahn field',
  'many-well': 'Many-well',
};

export const targetTitle = (scene: Scene) =>
  presetOf(scene)?.preset.title ?? OWN_TITLES[scene.target.kind];
