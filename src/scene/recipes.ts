import { patched } from './patch';
import { SCENE_VERSION, type Patch, type Scene, type TargetSpec } from './schema';

/** What every recipe starts from. */
const COMMON: Omit<Scene, 'target'> = {
  version: SCENE_VERSION,
  seed: 1,
  method: 'almc-ode',
  particles: 4096,
  samples: 4096,
  reference: { kind: 'gaussian', centre: [], scale: 6 },
  anneal: {
    weighting: 'forward-density',
    move: 'euler',
    steps: 40,
    maxSteps: 2000,
    lambda: {
      shape: 'adaptive',
      rate: 50,
      start: 0.005,
      points: [
        [0, 0],
        [1, 1],
      ],
      conditionalEss: 0.96,
      hold: 4,
    },
    delta: {
      shape: 'adaptive',
      start: 0.1,
      end: 0.001,
      factor: 0.5,
      points: [
        [0, 1],
        [1, 0.005],
      ],
      acceptance: 0.7,
      levels: 1,
    },
    moves: 5,
    driftClip: 4,
    resampling: 'systematic',
    essThreshold: 0.5,
  },
  flow: {
    interpolant: 'follmer',
    integrator: 'exponential',
    steps: 32,
    epsilon: 0.01,
    start: 'low-discrepancy',
    finalMoves: 0,
  },
  mcOde: { draws: 100, steps: 100, epsilon: 0.01 },
  hmc: { stepSize: 0.05, leapfrogSteps: 10, burnIn: 1000 },
  kernels: 'auto',
};

/** Self-tuning settings for a low-dimensional density whose mass lies within about ±10. */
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

/** A whole scene with the settings recommended for this kind of target. */
export function sceneFor(target: TargetSpec): Scene {
  const general = target.dimension <= 2 ? LOW_DIMENSIONAL : HIGH_DIMENSIONAL;
  return patched(
    { ...structuredClone(COMMON), target },
    target.kind === 'allen-cahn' ? FIELD : general,
  );
}
