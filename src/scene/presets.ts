import { InputError, unknownName } from './errors';
import { withStepsForSamples } from './flow-steps';
import { FIVE_MODES_IN_100D, FORTY_MODES, TWENTY_MODES, TWENTY_UNEQUAL_MODES } from './mixtures';
import { patched } from './patch';
import { sceneFor } from './recipes';
import type { Patch, Scene, TargetSpec } from './schema';
import { ALIASED_FREQUENCY, GROUP_FUNNEL, LABEL_SWITCHING } from './stan-examples';
import { changedScene, readyFor } from './tuning';

export interface Preset {
  name: string;
  title: string;
  /** One line on what makes the target hard. */
  challenge: string;
  /** Present when the preset is expected to fail: what happens, and why. */
  knownFailure?: string;
  scene: Scene;
  /** Where a self-tuned preset starts from instead, if a change sets its reference or a schedule. */
  byHand?: Patch<Scene>;
}

const build = (target: TargetSpec, ...patches: Patch<Scene>[]) =>
  patches.reduce(changedScene, sceneFor(target));

const formula = (text: string, parameters: Record<string, number> = {}): TargetSpec => ({
  kind: 'formula',
  dimension: 2,
  text,
  parameters,
});

const field = (tilt: number): TargetSpec => ({
  kind: 'allen-cahn',
  dimension: 64,
  a: 0.1,
  beta: 20,
  tilt,
});

const PAPER_SIZE: Patch<Scene> = { particles: 10_000, samples: 10_000 };

/** Algorithm 1 itself, for mixtures whose modes one step size can serve. */
const EQUAL_WIDTHS: Patch<Scene> = {
  anneal: {
    weighting: 'forward-density',
    essThreshold: 0.5,
    lambda: { shape: 'precision', hold: 0 },
    delta: { shape: 'curvature', levels: 1 },
    driftClip: 0,
  },
};

/**
 * Once the barriers are up, any noise in AIS's weights stays in the modes' shares, so λ rises
 * slowly. A narrower reference would leave the farthest mode few particles by then.
 */
const FAR_MODES: Patch<Scene> = {
  reference: { scale: 20 },
  anneal: {
    moves: 4,
    essThreshold: 0.7,
    lambda: { conditionalEss: 0.998 },
    delta: { acceptance: 0.6 },
  },
};

const AS_PRINTED: Patch<Scene> = {
  reference: { kind: 'gaussian', scale: 1 },
  anneal: {
    weighting: 'forward-density',
    move: 'euler',
    lambda: { hold: 0 },
    delta: { shape: 'linear', levels: 1 },
    driftClip: 0,
    resampling: 'multinomial',
  },
  flow: { integrator: 'euler', steps: 100, start: 'independent' },
};

/**
 * Slopes by 1/2 along each double well, as the target does. The tilt then stays the same along the
 * path, and the wells' shares need little mending once the barriers are up.
 */
const LEANING_REFERENCE: Patch<Scene> = {
  reference: { scale: 2, centre: Array.from({ length: 32 }, (_, k) => (k % 2 === 0 ? 2 : 0)) },
};

const MULLER_BROWN = `-beta * (
  - 200*exp(-(x-1)^2 - 10*y^2)
  - 100*exp(-x^2 - 10*(y-0.5)^2)
  - 170*exp(-6.5*(x+0.5)^2 + 11*(x+0.5)*(y-1.5) - 6.5*(y-1.5)^2)
  + 15*exp(0.7*(x+1)^2 + 0.6*(x+1)*(y-1) + 0.7*(y-1)^2))`;

export const PRESETS: readonly Preset[] = [
  {
    name: 'mixture-20',
    title: '20 modes',
    challenge: 'Twenty narrow peaks with almost no mass between them.',
    scene: build(TWENTY_MODES, PAPER_SIZE, EQUAL_WIDTHS, { flow: { steps: 40 } }),
  },
  {
    name: 'allen-cahn',
    title: 'Allen–Cahn field',
    challenge: 'Two phases in 64 dimensions, behind a barrier that local moves never cross.',
    scene: build(field(0)),
  },
  {
    name: 'allen-cahn-tilted',
    title: 'Tilted field',
    challenge: 'The phases have unequal shares, so symmetry cannot hide wrong weights.',
    scene: build(field(0.02)),
  },
  {
    name: 'mixture-100d',
    title: '5 modes in 100-D',
    challenge: 'Five peaks, 22 standard deviations apart and far from the origin.',
    scene: build(FIVE_MODES_IN_100D, PAPER_SIZE, FAR_MODES, { flow: { steps: 24 } }),
  },
  {
    name: 'mixture-20-unequal',
    title: '20 unequal modes',
    challenge: 'The heaviest peak is eight times narrower than the widest: no one step size fits.',
    scene: build(TWENTY_UNEQUAL_MODES, PAPER_SIZE, { reference: { kind: 'gaussian' } }),
  },
  {
    name: 'mixture-40',
    title: '40 modes',
    challenge: 'Forty peaks out to radius 40, far beyond a Gaussian that nobody widened.',
    scene: build(FORTY_MODES, PAPER_SIZE),
    byHand: { ...EQUAL_WIDTHS, reference: { scale: 25 } },
  },
  {
    name: 'banana',
    title: 'Banana',
    challenge: 'One thin, curved ridge with long arms.',
    scene: build(formula('-x^2/8 - 2*(y - bend*(x^2 - 4))^2', { bend: 0.3 })),
  },
  {
    name: 'rings',
    title: 'Rings',
    challenge: 'Three thin rings, one inside another, with shares that grow with the radius.',
    scene: build(
      formula('log(sum(k = 1..3, exp(-(sqrt(x^2 + y^2) - 2*k)^2 / (2*w^2))))', { w: 0.15 }),
    ),
  },
  {
    name: 'funnel',
    title: 'Funnel',
    challenge: 'The width changes a hundredfold from the neck to the mouth.',
    scene: build(formula('-y^2/(2*s^2) - x^2*exp(-y)/2 - y/2', { s: 2 })),
  },
  {
    name: 'muller-brown',
    title: 'Müller–Brown',
    challenge: 'Three basins of unequal depth, inside walls that rise faster than any power.',
    scene: build(formula(MULLER_BROWN, { beta: 0.1 })),
    byHand: { reference: { scale: 2 } },
  },
  {
    name: 'many-well',
    title: 'Many-well, 32-D',
    challenge: 'Sixteen tilted double wells at once: 65,536 modes.',
    scene: build({ kind: 'many-well', dimension: 32 }),
    byHand: LEANING_REFERENCE,
  },
  {
    name: 'label-switching',
    title: 'Label switching',
    challenge: 'A Stan mixture on simulated data. Its two groups can swap names.',
    scene: build(LABEL_SWITCHING),
  },
  {
    name: 'group-funnel',
    title: 'Group effects',
    challenge:
      'A Stan hierarchy on simulated data. A small spread squeezes the effects into a funnel.',
    scene: build(GROUP_FUNNEL),
  },
  {
    name: 'aliased-frequency',
    title: 'Aliased frequency',
    challenge: 'A Stan wave on simulated data. Four frequencies fit the daily readings.',
    scene: build(ALIASED_FREQUENCY),
  },
  {
    name: 'mixture-100d-as-printed',
    title: '100-D, as printed',
    challenge: 'The paper’s own schedule: δ from 1 to 0.1 over 1,000 steps, from N(0, I).',
    knownFailure:
      'Diverges. The Euler step needs δ × curvature below 2, and this schedule takes it past 3.',
    scene: build(FIVE_MODES_IN_100D, PAPER_SIZE, AS_PRINTED, {
      anneal: { steps: 1000, lambda: { shape: 'linear' }, delta: { start: 1, end: 0.1 } },
    }),
  },
  {
    name: 'allen-cahn-as-printed',
    title: 'Field, as printed',
    challenge: 'The paper’s own schedule: δ from 0.1 to 0.001 over 10,000 steps, from N(0, I).',
    knownFailure:
      'Diverges. The field’s curvature is about 520, so the Euler step needs δ below about 0.004.',
    scene: build(field(0), AS_PRINTED, {
      anneal: { steps: 10_000, lambda: { shape: 'exponential', rate: 50 } },
    }),
  },
];

export function findPreset(name: string): Preset {
  const found = PRESETS.find((entry) => entry.name === name);
  if (found) return found;
  const names = PRESETS.map((entry) => entry.name);
  throw new InputError(unknownName('preset', name, names));
}

/** A fresh copy of a preset's scene, on which those changes can be laid: see `readyFor`. */
export function presetReadyFor(name: string, changes: Parameters<typeof readyFor>[1]): Scene {
  const { scene, byHand } = findPreset(name);
  return structuredClone(readyFor(scene, changes, byHand));
}

/** A fresh copy of a preset's scene, with any changes laid over it. */
export function presetScene(name: string, changes: Patch<Scene> = {}): Scene {
  const base = presetReadyFor(name, changes);
  const scene = patched(base, changes);
  return changes.flow?.steps === undefined ? withStepsForSamples(base, scene) : scene;
}
