import { METHODS } from '../../methods/methods';
import type { Scene } from '../../scene/schema';
import { describeTarget } from '../../targets/create-target';
import { formatCount, formatNumber } from '../../view/format';
import { DEVICE_PROFILES, type DeviceProfile } from './device-profile';

const SECONDS_A_WAIT = 0.002;
const LONGEST_UNASKED_SECONDS = 30;

function estimatedSeconds(scene: Scene, rate: number): number {
  const { batched, serial, waits } = METHODS[scene.method].cost(
    scene,
    describeTarget(scene.target).cost,
  );
  return batched / rate + serial / DEVICE_PROFILES.cpu.operationsPerSecond + waits * SECONDS_A_WAIT;
}

function inWords(seconds: number): string {
  const units = { days: 86_400, hours: 3600, minutes: 60, seconds: 1 };
  const [name, size] = Object.entries(units).find(([, unit]) => seconds >= 2 * unit)!;
  return `${formatNumber(Math.round(seconds / size), 2)} ${name}`;
}

/** What a scene would cost, if that is enough to ask about first. */
export function heavyWarning(scene: Scene, device: DeviceProfile): string | null {
  const seconds = estimatedSeconds(scene, device.operationsPerSecond);
  if (seconds <= LONGEST_UNASKED_SECONDS) return null;
  const particles = METHODS[scene.method].sizes.includes('particles')
    ? `${formatCount(scene.particles)} particles and `
    : '';
  return `This scene is heavy: ${particles}${formatCount(scene.samples)} samples in ${scene.target.dimension}-D may take about ${inWords(seconds)} on this device.`;
}
