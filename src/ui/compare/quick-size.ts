import type { Scene } from '../../scene/schema';
import { formatCount } from '../../view/format';
import { sizedForDevice } from '../state/device-size';
import { deviceProfile } from '../state/run-store';

const FEWEST_DRAWS = 10;

/** The scene, cut to sizes at which this device finishes several runs soon. */
export function quickSize(scene: Scene): Scene {
  const sized = sizedForDevice(scene);
  const perDraw = sized.samples * scene.mcOde.steps * scene.target.dimension;
  const budget = deviceProfile().quickDraws;
  const draws = Math.min(scene.mcOde.draws, Math.max(FEWEST_DRAWS, Math.floor(budget / perDraw)));
  return { ...sized, mcOde: { ...scene.mcOde, draws } };
}

/** What `quickSize` cuts that matters to these methods, as phrases: "1,000 of 4,096 samples". */
export function reductions(scene: Scene, methods: Scene['method'][]): string[] {
  const quick = quickSize(scene);
  const sizes = [
    ['particles', quick.particles, scene.particles, methods.includes('almc-ode')],
    ['samples', quick.samples, scene.samples, true],
    ['MC-ODE draws', quick.mcOde.draws, scene.mcOde.draws, methods.includes('mc-ode')],
  ] as const;
  return sizes
    .filter(([, cut, full, matters]) => matters && cut < full)
    .map(([name, cut, full]) => `${formatCount(cut)} of ${formatCount(full)} ${name}`);
}
