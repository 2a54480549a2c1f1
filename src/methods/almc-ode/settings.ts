import * as z from 'zod/mini';
import { list, methodSettings, real, stepSize, whole } from '../../scene/fields';
import { LIMITS } from '../../scene/limits';

/** Pairs of (share of the annealing steps done, value). */
const curve = (value: z.ZodMiniNumber) =>
  list(z.tuple([real(0, 1), value]), 2, LIMITS.schedulePoints);

// A schedule keeps the numbers of every shape, so switching shape and back loses nothing.
const lambda = z.strictObject({
  shape: z.enum(['linear', 'exponential', 'geometric', 'precision', 'custom', 'adaptive']),
  /** exponential: c in 1 − e^(−ct). */
  rate: real(1e-3, 1e4),
  /** geometric: the first λ. */
  start: real(1e-30, 1),
  /** custom: must end at λ = 1. */
  points: curve(real(0, 1)),
  /** adaptive: the conditional ESS, as a share, that each step keeps. */
  conditionalEss: real(0.01, 0.9999),
  /** Further steps at λ = 1, counted within `steps`. A custom curve ignores it. */
  hold: whole(0, LIMITS.steps),
});

const delta = z.strictObject({
  shape: z.enum(['constant', 'linear', 'curvature', 'custom', 'adaptive']),
  /** constant: δ. linear: the first δ. */
  start: stepSize,
  /** linear: the last δ. */
  end: stepSize,
  /** curvature: δ = factor / curvature of the annealed density. */
  factor: real(1e-4, 100),
  points: curve(stepSize),
  /** adaptive: the Metropolis acceptance rate to steer for. */
  acceptance: real(0.05, 0.99),
  /** Particles take turns at this many step sizes: δ, δ/4, δ/16 and so on. */
  levels: whole(1, 8),
});

const anneal = z.strictObject({
  /** hybrid: AIS, and then forward-density weights in the last step. */
  weighting: z.enum(['forward-density', 'jarzynski', 'ais', 'hybrid']),
  move: z.enum(['euler', 'exponential']),
  /** The number of steps. An adaptive λ chooses its own, up to `maxSteps`. */
  steps: whole(1, LIMITS.steps),
  maxSteps: whole(1, LIMITS.steps),
  lambda,
  delta,
  /** AIS: Metropolis-adjusted moves in each step. */
  moves: whole(1, 1000),
  /** The drift is cut to this many √δ (times √(d/2) above two dimensions). 0 is off. */
  driftClip: real(0, 1000),
  resampling: z.enum(['systematic', 'multinomial', 'off']),
  /** Resample when ESS / n falls below this. */
  essThreshold: real(0, 1),
});

const flow = z.strictObject({
  interpolant: z.enum(['follmer', 'linear', 'trigonometric']),
  integrator: z.enum(['exponential', 'euler', 'heun']),
  steps: whole(1, LIMITS.flowSteps),
  /** Euler and Heun run from t = ε to 1 − ε. */
  epsilon: real(1e-5, 0.49),
  start: z.enum(['low-discrepancy', 'independent']),
  /** Metropolis-adjusted moves after the flow, which separate near-copies. */
  finalMoves: whole(0, 1000),
});

export const almcOdeSettings = methodSettings({
  groups: { anneal, flow },
  defaults: {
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
  },
  conflict({ anneal }) {
    for (const name of ['lambda', 'delta'] as const) {
      const { points } = anneal[name];
      if (points.some(([t], i) => i > 0 && t <= points[i - 1][0])) {
        return `anneal.${name}.points must be in order of increasing time.`;
      }
    }
    if (anneal.lambda.shape === 'custom' && anneal.lambda.points.at(-1)?.[1] !== 1) {
      return 'anneal.lambda.points must end at λ = 1, or the run never reaches the target.';
    }
    return undefined;
  },
});
