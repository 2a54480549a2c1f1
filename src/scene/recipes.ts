import { METHOD_DEFAULTS } from './method-settings';
import { patched } from './patch';
import { SCENE_VERSION, type Patch, type Scene, type TargetSpec } from './schema';
import { givesHint } from './target-settings';

/** What every recipe starts from. */
const COMMON: Omit<Scene, 'target'> = {
  version: SCENE_VERSION,
  seed: 1,
  method: 'almc-ode',
  particles: 4096,
  samples: 4096,
  reference: { kind: 'gaussian', centre: [], scale: 6 },
  ...METHOD_DEFAULTS,
  kernels: 'auto',
};

/** Adaptive settings for a low-dimensional density whose mass lies within about ±10. */
const LOW_DIMENSIONAL: Patch<Scene> = {
  anneal: {
    weighting: 'hybrid',
    moves: 6,
    essThreshold: 0.7,
    lambda: { hold: 6 },
    delta: { levels: 6 },
  },
};

/** Forward-density weights collapse in high dimension under the Euler step, so these use AIS. */
const HIGH_DIMENSIONAL: Patch<Scene> = {
  anneal: {
    weighting: 'ais',
    lambda: { conditionalEss: 0.99, hold: 0 },
    delta: { acceptance: 0.57 },
  },
};

/** A target with a Gaussian part starts from that, and the path only scales the rest. */
const FIELD: Patch<Scene> = {
  particles: 10_000,
  samples: 1000,
  reference: { kind: 'field', scale: 1 },
  anneal: {
    move: 'exponential',
    steps: 16,
    lambda: { shape: 'geometric' },
    delta: { shape: 'constant' },
    driftClip: 0,
  },
  flow: { steps: 20 },
  mcOde: { draws: 10_000 },
  hmc: { stepSize: 0.02, leapfrogSteps: 30, burnIn: 2000 },
};

/** A whole scene with the hand settings recommended for this kind of target. */
export function handRecipeFor(target: TargetSpec): Scene {
  const general = target.dimension <= 2 ? LOW_DIMENSIONAL : HIGH_DIMENSIONAL;
  return patched(
    { ...structuredClone(COMMON), target },
    givesHint(target, 'gaussian-part') ? FIELD : general,
  );
}

/** The default scene for a target: self-tuned, unless it has a Gaussian part to start from. */
export function sceneFor(target: TargetSpec): Scene {
  const scene = handRecipeFor(target);
  return givesHint(target, 'gaussian-part')
    ? scene
    : patched(scene, { reference: { kind: 'fitted' } });
}
