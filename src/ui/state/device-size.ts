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

const FEWEST_IN_PREVIEW = 100;

/** A quarter of the device's size, which is a sixteenth of its all-pairs work. */
export function sizedForPreview(scene: Scene): Scene {
  const sized = sizedForDevice(scene);
  const cut = (count: number) => Math.min(count, Math.max(FEWEST_IN_PREVIEW, count >> 2));
  return { ...scene, particles: cut(sized.particles), samples: cut(sized.samples) };
}
