import * as z from 'zod/mini';
import { LIMITS } from './limits';

// zod otherwise probes for `new Function`, which a strict content security policy reports.
z.config({ jitless: true });

export const SCENE_VERSION = 1;

const real = (low: number, high: number) => z.number().check(z.gte(low), z.lte(high));
const whole = (low: number, high: number) => real(low, high).check(z.multipleOf(1));
const list = <T extends z.ZodMiniType>(item: T, fewest: number, most: number) =>
  z.array(item).check(z.minLength(fewest), z.maxLength(most));

/** Coordinates left out are zero. */
const point = list(real(-1e5, 1e5), 0, LIMITS.dimension);
const stepSize = real(1e-12, 1e6);
/** Pairs of (share of the annealing steps done, value). */
const curve = (value: z.ZodMiniNumber) =>
  list(z.tuple([real(0, 1), value]), 2, LIMITS.schedulePoints);

const target = z.discriminatedUnion('kind', [
  z.strictObject({
    kind: z.literal('mixture'),
    dimension: whole(1, LIMITS.dimension),
    /** Weights are relative: they need not sum to 1. */
    modes: list(
      z.strictObject({ mean: point, sd: real(1e-4, 1e4), weight: real(1e-12, 1e12) }),
      1,
      LIMITS.modes,
    ),
  }),
  z.strictObject({
    kind: z.literal('allen-cahn'),
    dimension: whole(1, LIMITS.dimension),
    a: real(0.005, 10),
    beta: real(0.1, 500),
    tilt: real(-5, 5),
  }),
  z.strictObject({
    kind: z.literal('many-well'),
    dimension: whole(2, LIMITS.dimension).check(z.multipleOf(2)),
  }),
  z.strictObject({
    kind: z.literal('formula'),
    dimension: whole(1, LIMITS.formulaDimension),
    text: z.string().check(z.minLength(1), z.maxLength(LIMITS.formulaLength)),
    parameters: z.record(z.string(), real(-1e30, 1e30)),
  }),
]);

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

export const sceneSchema = z.strictObject({
  version: z.literal(SCENE_VERSION),
  seed: whole(0, 2 ** 32 - 1),
  method: z.enum(['almc-ode', 'mc-ode', 'hmc']),
  target,
  /** n, the annealed particles. */
  particles: whole(1, LIMITS.particles),
  /** N, the points returned. */
  samples: whole(1, LIMITS.samples),
  reference: z.strictObject({
    /** gaussian: N(centre, scale² I). field: N(centre, scale² A⁻¹), for Allen–Cahn only. */
    kind: z.enum(['gaussian', 'field']),
    centre: point,
    scale: real(1e-4, 1e5),
  }),
  anneal: z.strictObject({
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
  }),
  flow: z.strictObject({
    interpolant: z.enum(['follmer', 'linear', 'trigonometric']),
    integrator: z.enum(['exponential', 'euler', 'heun']),
    steps: whole(1, LIMITS.flowSteps),
    /** Euler and Heun run from t = ε to 1 − ε. */
    epsilon: real(1e-5, 0.49),
    start: z.enum(['low-discrepancy', 'independent']),
    /** Metropolis-adjusted moves after the flow, which separate near-copies. */
    finalMoves: whole(0, 1000),
  }),
  mcOde: z.strictObject({
    /** Fresh Gaussian draws in each step. */
    draws: whole(1, 50_000),
    steps: whole(1, LIMITS.flowSteps),
    epsilon: real(1e-5, 0.49),
  }),
  hmc: z.strictObject({
    stepSize,
    leapfrogSteps: whole(1, 1000),
    burnIn: whole(0, LIMITS.samples),
  }),
  /** dense: exact all-pairs sums. tree: the approximation below n², in 2-D. auto: by size. */
  kernels: z.enum(['auto', 'dense', 'tree']),
});

export type Scene = z.infer<typeof sceneSchema>;
export type TargetSpec = Scene['target'];
export type SpecOf<Kind extends TargetSpec['kind']> = Extract<TargetSpec, { kind: Kind }>;

/** Any part of a scene. Lists are replaced whole. */
export type Patch<T> = T extends readonly unknown[]
  ? T
  : T extends object
    ? { [Key in keyof T]?: Patch<T[Key]> }
    : T;
