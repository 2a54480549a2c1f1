import { parseScene } from '../../scene/parse';
import { patched } from '../../scene/patch';
import { presetScene } from '../../scene/presets';
import type { Patch, Scene, SpecOf } from '../../scene/schema';

// Lesson scenes have the same small size on every device, so that what is tested is what is seen.

export const changed = (scene: Scene, changes: Patch<Scene>) => parseScene(patched(scene, changes));

export const TWENTY_PEAKS = changed(presetScene('mixture-20'), {
  particles: 800,
  samples: 500,
  flow: { steps: 20 },
});

/** A small mixture in the plane, run by the paper's Algorithm 1. */
export const fewPeaks = (modes: SpecOf<'mixture'>['modes'], changes: Patch<Scene>) =>
  changed(changed(TWENTY_PEAKS, { target: { modes }, reference: { scale: 3 } }), changes);

export const ANNEAL_END = { phase: 'anneal', progress: 1 } as const;
export const FLOW_START = { phase: 'flow', progress: 0 } as const;
