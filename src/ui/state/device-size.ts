import type { Scene } from '../../scene/schema';
import { isSlowDevice } from './engine-store';

/** Lowers a preset's n and N to what this device computes in a few seconds. */
export function sizedForDevice(scene: Scene): Scene {
  const [particles, samples] = isSlowDevice() ? slowSizes(scene) : fastSizes(scene);
  return {
    ...scene,
    particles: Math.min(scene.particles, particles),
    samples: Math.min(scene.samples, samples),
  };
}

function slowSizes({ target }: Scene): [number, number] {
  if (target.kind === 'allen-cahn') return [300, 200];
  if (target.dimension <= 2) return [1000, 1000];
  // With fewer particles these presets lose modes, which is worse than a longer wait.
  return target.dimension <= 32 ? [1200, 400] : [300, 200];
}

// A laptop's integrated GPU is the one to suit.
function fastSizes({ target }: Scene): [number, number] {
  return target.dimension <= 2 ? [10_000, 10_000] : [2000, 1000];
}
