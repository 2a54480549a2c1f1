import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { RunError } from '../../sampler/run-types';
import { parseScene } from '../../scene/parse';
import { presetScene } from '../../scene/presets';
import { cpuEngine, ENGINES } from '../../testing/engines';
import { sample } from '../sample';

const powerOfTen = (low, high) =>
  fc.integer({ min: low, max: high }).map((power) => Number(`1e${power}`));
const upTo = (max) => fc.integer({ min: 1, max });
const oneOf = fc.constantFrom;

// Every target is 2-D and of a fixed form, so that the GPU compiles few shaders.
const randomScenes = fc.record({
  seed: fc.nat(),
  method: oneOf('almc-ode', 'almc-ode', 'almc-ode', 'mc-ode', 'hmc'),
  target: fc.oneof(
    fc.record({
      kind: oneOf('mixture'),
      dimension: oneOf(2),
      modes: fc.array(
        fc.record({
          mean: fc.tuple(powerOfTen(-1, 4), oneOf(0, -3)),
          sd: powerOfTen(-4, 4),
          weight: powerOfTen(-12, 12),
        }),
        {
          minLength: 1,
          maxLength: 3,
        },
      ),
    }),
    fc.record({
      kind: oneOf('allen-cahn'),
      dimension: oneOf(2),
      a: powerOfTen(-2, 1),
      beta: powerOfTen(-1, 2),
      tilt: oneOf(0, -5),
    }),
  ),
  particles: oneOf(1, 2, 63, 65),
  samples: oneOf(1, 33),
  reference: fc.record({ kind: oneOf('gaussian'), scale: powerOfTen(-4, 5) }),
  anneal: fc.record({
    weighting: oneOf('forward-density', 'jarzynski', 'ais', 'hybrid'),
    move: oneOf('euler', 'exponential'),
    steps: upTo(8),
    maxSteps: upTo(40),
    moves: upTo(2),
    lambda: fc.record({
      shape: oneOf('linear', 'exponential', 'geometric', 'precision', 'custom', 'adaptive'),
      rate: powerOfTen(-3, 4),
      start: powerOfTen(-30, 0),
      points: oneOf(
        [
          [0.5, 0],
          [1, 1],
        ],
        [
          [0.2, 1],
          [0.5, 0],
          [1, 1],
        ],
      ),
      hold: fc.nat(9),
    }),
    delta: fc.record({
      shape: oneOf('constant', 'linear', 'curvature', 'custom', 'adaptive'),
      start: powerOfTen(-12, 6),
      end: powerOfTen(-12, 6),
      levels: upTo(8),
    }),
    driftClip: oneOf(0, 4),
    resampling: oneOf('systematic', 'multinomial', 'off'),
    essThreshold: oneOf(0, 0.5, 1),
  }),
  flow: fc.record({
    interpolant: oneOf('follmer', 'linear', 'trigonometric'),
    integrator: oneOf('exponential', 'euler', 'heun'),
    steps: upTo(5),
    epsilon: powerOfTen(-5, -1),
    start: oneOf('low-discrepancy', 'independent'),
    finalMoves: fc.nat(2),
  }),
  mcOde: fc.record({ draws: upTo(9), steps: upTo(4), epsilon: powerOfTen(-5, -1) }),
  hmc: fc.record({ stepSize: powerOfTen(-6, 6), leapfrogSteps: upTo(9), burnIn: fc.nat(9) }),
  kernels: oneOf('dense', 'tree'),
});

describe.each(ENGINES)('on the $name engine', ({ name, open }) => {
  test('any valid scene ends with finite output or a named diagnosis', async () => {
    const engine = await open();
    const property = fc.asyncProperty(randomScenes, async (settings) => {
      const frames = [];
      const result = await sample(engine, parseScene(settings), {
        onFrame: (frame) => frames.push(frame),
        framePoints: () => 5,
      }).catch((error) => error);
      for (const frame of frames) {
        expect(Object.values(frame).some(Number.isNaN)).toBe(false);
        expect(frame.points.positions.every(Number.isFinite)).toBe(true);
      }
      if (result instanceof Error) {
        expect(result).toBeInstanceOf(RunError);
        expect(result.message).not.toMatch(/NaN|undefined/);
      } else {
        expect(
          [...result.samples.positions, result.logZ ?? 0, result.ess ?? 1].every(Number.isFinite),
        ).toBe(true);
      }
    });
    await fc.assert(property, { seed: 1, numRuns: name === 'cpu' ? 600 : 120, endOnFailure: true });
  });

  test('a diverging run names the step, the cause and the remedy', async () => {
    const scene = presetScene('mixture-20', {
      particles: 100,
      anneal: { lambda: { shape: 'linear' }, delta: { shape: 'constant', start: 50 } },
    });
    await expect(sample(await open(), scene)).rejects.toThrow(
      /diverged at step \d+: δ = 50 is above the stable limit of about 0.02.*Lower δ/,
    );
  });

  test('a first λ below 1e-12 is found, or the step cap gives its reason', async () => {
    const needle = {
      kind: 'mixture',
      dimension: 2,
      modes: [{ mean: [0, 0], sd: 1e-4, weight: 1 }],
    };
    const scene = parseScene({
      target: needle,
      particles: 300,
      samples: 10,
      reference: { scale: 1000 },
    });
    const { schedule, logZ } = await sample(await open(), scene);
    expect(schedule.lambda[0]).toBeLessThan(1e-12);
    expect(Math.abs(logZ)).toBeLessThan(0.15);
    const capped = parseScene({ ...scene, anneal: { maxSteps: 5 } });
    await expect(sample(await open(), capped)).rejects.toThrow(
      /reached only λ = .* cap of 5 steps/,
    );
  });

  test.each(['anneal', 'flow'])('aborting mid-%s stops at that step', async (phase) => {
    const stop = new AbortController();
    let last;
    const onFrame = (frame) => {
      last = frame;
      if (frame.phase === phase && frame.step === 3) stop.abort();
    };
    const scene = presetScene('mixture-20', { particles: 64, samples: 64 });
    await expect(
      sample(await open(), scene, { signal: stop.signal, onFrame }),
    ).rejects.toMatchObject({ name: 'AbortError' });
    expect(last).toMatchObject({ phase, step: 3 });
  });
});

test.each([
  ['allen-cahn-as-printed', /step 1\d: δ = 0.1 is above the stable limit of about 0.004/],
  ['mixture-100d-as-printed', /step 2\d\d: δ = 0.\d+ is above the stable limit of about 0.2/],
])('%s diverges, as its formulas say it must', async (name, message) => {
  await expect(sample(cpuEngine, presetScene(name, { particles: 40 }))).rejects.toThrow(message);
});

test('a run that survives an unstable step warns of it', async () => {
  const scene = presetScene('mixture-20', {
    particles: 300,
    samples: 10,
    anneal: { delta: { shape: 'constant', start: 0.03 } },
  });
  const { warnings } = await sample(cpuEngine, scene);
  expect(warnings.map(({ code }) => code)).toContain('unstable-step');
});
