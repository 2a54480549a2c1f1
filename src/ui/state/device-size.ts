import type { Scene } from '../../scene/schema';
import { isTraced } from '../../view/coordinates';
import { deviceProfile } from './run-store';

/** Lowers a preset's n and N to what this device computes in a few seconds. */
export function sizedForDevice(scene: Scene): Scene {
  const { plane, middling, high } = deviceProfile().sizes;
  const { dimension } = scene.target;
  const isHigh = dimension > 32 || isTraced(scene.target);
  const [particles, samples] = isHigh ? high : dimension > 2 ? middling : plane;
  return {
    ...scene,
    particles: Math.min(scene.particles, particles),
    samples: Math.min(scene.samples, samples),
  };
}
