import type { Scene } from '../../scene/schema';
import { formatCount, formatNumber } from '../../view/format';
import { DEVICE_PROFILES, type DeviceProfile } from './device-profile';

const SECONDS_A_STEP = 0.002;
/** The 2-D tree costs about as much as this many pairs for each point. */
const TREE_PAIRS_A_POINT = 1500;
const LONGEST_UNASKED_SECONDS = 30;

function annealSteps({ anneal, target }: Scene): number {
  if (anneal.lambda.shape !== 'adaptive') return anneal.steps;
  const rising = 6 * Math.sqrt(target.dimension / (1 - anneal.lambda.conditionalEss));
  return Math.min(anneal.maxSteps, rising + anneal.lambda.hold);
}

function evaluationCost({ target }: Scene): number {
  const { kind, dimension } = target;
  if (kind === 'mixture') return target.modes.length * (20 + dimension);
  if (kind === 'formula')
    return 10 * target.text.length * (target.text.includes('sum') ? dimension : 1);
  return kind === 'allen-cahn' ? 4 * dimension ** 2 + 40 * dimension : 40 * dimension;
}

function estimatedSeconds(scene: Scene, rate: number): number {
  const { particles, samples, anneal, flow, mcOde, hmc, target } = scene;

  const evaluation = evaluationCost(scene);
  if (scene.method === 'hmc')
    return (
      ((hmc.burnIn + samples) * hmc.leapfrogSteps * evaluation) /
      DEVICE_PROFILES.cpu.operationsPerSecond
    );
  if (scene.method === 'mc-ode')
    return mcOde.steps * (SECONDS_A_STEP + (samples * mcOde.draws * evaluation) / rate);

  const hasTree = target.dimension === 2 && scene.kernels !== 'dense';
  const kernelSum = (rows: number) =>
    rows * Math.min(particles, hasTree ? TREE_PAIRS_A_POINT : Infinity) * (target.dimension + 8);
  const steps = annealSteps(scene);
  const densitySums = { 'forward-density': steps, hybrid: 1, ais: 0, jarzynski: 0 }[
    anneal.weighting
  ];
  const moves = anneal.weighting === 'ais' || anneal.weighting === 'hybrid' ? anneal.moves : 1;
  const flowSums = flow.steps * (flow.integrator === 'heun' ? 2 : 1);
  const work =
    densitySums * kernelSum(particles) +
    flowSums * kernelSum(samples) +
    (steps * moves * particles + flow.finalMoves * samples) * evaluation;
  return work / rate + (steps + flowSums) * SECONDS_A_STEP;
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
  const particles =
    scene.method === 'almc-ode' ? `${formatCount(scene.particles)} particles and ` : '';
  return `This scene is heavy: ${particles}${formatCount(scene.samples)} samples in ${scene.target.dimension}-D may take about ${inWords(seconds)} on this device.`;
}
