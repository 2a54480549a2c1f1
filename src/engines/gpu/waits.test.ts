import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { annealFromMixture } from '../../methods/almc-ode/fitted-path';
import { annealFromGaussian } from '../../methods/almc-ode/gaussian-path';
import { sample } from '../../methods/sample';
import { diagonalTriangle } from '../../numerics/triangular';
import { createMixture } from '../../sampler/mixture-reference';
import { createProblem } from '../../sampler/problem';
import { parseScene } from '../../scene/parse';
import { engineWithCountedWaits } from '../../testing/counted-waits';
import { cpuEngine } from '../../testing/engines';
import { MOST_IN_FLIGHT } from './readbacks';
import { Workspace } from './workspace';

let engine, counter;
beforeAll(async () => {
  vi.spyOn(performance, 'now').mockReturnValue(0);
  ({ engine, counter } = await engineWithCountedWaits());
  // The pacer's waits leave the GPU busy, so they have a test of their own.
  vi.spyOn(engine.device.pacer, 'budget').mockReturnValue(1e15);
});
afterAll(() => engine.dispose());

const modes = [-2, 2].map((x) => ({ mean: [x, 0], sd: 0.4, weight: 1 }));
const sceneWith = (anneal, others = {}) =>
  parseScene({
    target: { kind: 'mixture', dimension: 2, modes },
    reference: { kind: 'gaussian', scale: 4 },
    particles: 100,
    samples: 50,
    kernels: 'dense',
    anneal: { weighting: 'forward-density', moves: 2, ...anneal },
    ...others,
  });
const PLANNED = { steps: 20, lambda: { shape: 'precision' }, delta: { shape: 'curvature' } };

/** The outcome of `act` with the device's waits. Given `isPrompt`, the host never runs ahead. */
async function counted(act, isPrompt = false) {
  const limit = MOST_IN_FLIGHT.readbacks;
  Object.assign(counter, { waits: 0, isPrompt });
  if (isPrompt) MOST_IN_FLIGHT.readbacks = 1;
  try {
    return { ...(await act()), waits: counter.waits };
  } finally {
    MOST_IN_FLIGHT.readbacks = limit;
  }
}

/** An anneal's result, tally and frames, each frame with the tally when it came. */
async function recorded(scene, run) {
  const problem = createProblem(scene);
  const frames = [];
  const onFrame = (frame) => frames.push({ ...frame, ...problem.tally });
  const outcome = await run(problem, { onFrame, framePoints: () => 5 }).catch((error) => ({
    error,
  }));
  return { ...outcome, frames, tally: problem.tally };
}

const gaussian = (anneal, budget) => (on) => {
  const scene = sceneWith(anneal);
  return recorded(scene, (problem, observer) =>
    annealFromGaussian(on, problem, scene, { kernels: 'dense' }, observer, budget),
  );
};

const mixture = createMixture(
  [-1, 1].map((x) => ({
    logMass: x,
    mean: Float64Array.of(x, 0),
    scale: diagonalTriangle(Float64Array.of(2 + x, 2)),
  })),
);
const fitted = (changes) => (on) =>
  recorded(sceneWith({}), (problem, observer) => {
    const effort = { particles: 100, conditionalEss: 0.9, moves: 2, hold: 3, kept: 10, ...changes };
    return annealFromMixture(on, { ...problem, mixture }, effort, observer);
  });

const ANNEALS = [
  ['a planned schedule', gaussian(PLANNED), 1],
  ['a planned λ and an adaptive δ', gaussian({ ...PLANNED, weighting: 'ais', delta: {} }), 1],
  ['an adaptive λ and δ', gaussian({ weighting: 'hybrid', delta: { levels: 2 }, maxSteps: 40 }), 2],
  ['a δ that follows an adaptive λ', gaussian({ delta: { shape: 'curvature' }, maxSteps: 40 }), 2],
  ['a budget that ends it', gaussian({ weighting: 'ais' }, 1500), 2],
  ['a budget that only skipped steps would reach', gaussian({ weighting: 'ais' }, 8000), 2],
  ['a fitted reference', fitted({ mostSteps: 30 }), 2],
  ['a fitted reference and a cap on steps', fitted({ mostSteps: 3 }), 2],
  ['a fitted reference and a planned λ', fitted({ lambdas: [0.1, 0.3, 1, 1] }), 1],
];

test.each(ANNEALS)(
  'with %s, an anneal seldom waits, and timing changes nothing',
  async (_, run, most) => {
    const { waits, ...late } = await counted(() => run(engine));
    expect(late.error).toBeUndefined();
    expect(waits).toBe(most);
    expect(await counted(() => run(engine), true)).toEqual({ ...late, waits: 0 });

    // Rounding parts the engines' particles sooner or later, but a step costs the same on both.
    const exact = await run(cpuEngine);
    const costs = ({ frames }) =>
      frames.slice(0, 4).map(({ evaluations, pairs }) => [evaluations, pairs]);
    expect(costs(late)).toEqual(costs(exact));
    expect(late.tally).toEqual({ ...late.tally, evaluations: late.frames.at(-1).evaluations });
    expect(late.frames.map(({ step }) => step)).toEqual([0, ...late.steps.map((_, k) => k + 1)]);
    expect(Math.abs(late.steps.length - exact.steps.length)).toBeLessThanOrEqual(2);
    expect(late.steps.at(-1)).toMatchObject({ lambda: 1, isLast: true, progress: 1 });
    expect(late.steps.at(-1).isForced).toBe(exact.steps.at(-1).isForced);
    for (const step of [1, 2]) {
      const [gpu, cpu] = [late.frames[step], exact.frames[step]];
      for (const field of ['lambda', 'delta', 'ess'])
        expect(gpu[field] / cpu[field]).toBeCloseTo(1, 1);
      expect(gpu.logZ).toBeCloseTo(cpu.logZ, 1);
      expect(gpu.resampled).toBe(cpu.resampled);
    }
  },
);

test.each([
  [
    'diverged',
    {
      ...PLANNED,
      driftClip: 0,
      resampling: 'off',
      lambda: { shape: 'linear' },
      delta: { shape: 'constant', start: 20 },
    },
  ],
  ['step-cap', { maxSteps: 3 }],
])(
  'the error %s comes at the same step as on the CPU, and no frame after it',
  async (code, anneal) => {
    const late = await counted(() => gaussian(anneal)(engine));
    const exact = await gaussian(anneal)(cpuEngine);
    expect(late.error).toMatchObject({ code, message: exact.error.message });
    expect([late.frames.length, late.tally]).toEqual([exact.frames.length, exact.tally]);
  },
);

test('a whole run waits once each for its precision check, anneal, flow and final moves', async () => {
  const scene = sceneWith(PLANNED, { flow: { steps: 20, finalMoves: 5 } });
  const steps = [];
  const onFrame = ({ step }) => steps.push(step);
  const { waits } = await counted(() => sample(engine, scene, { onFrame, framePoints: () => 50 }));
  expect(waits).toBe(4);
  const phase = Array.from({ length: 21 }, (_, step) => step);
  expect(steps).toEqual([...phase, ...phase]);
});

test('the pacer waits for a batch only when it has queued the next', async () => {
  const scene = sceneWith({}, { method: 'mc-ode', mcOde: { draws: 7, steps: 4 } });
  const fillsBatch = vi.spyOn(engine.device.pacer, 'add').mockReturnValue(true);
  const { waits } = await counted(() => sample(engine, scene));
  const batches = fillsBatch.mock.calls.length;
  fillsBatch.mockRestore();
  // Each wait is answered for two batches, and the last is for the samples.
  expect([batches, waits]).toEqual([12, 7]);
});

test('the passes of a light step share one submit', async () => {
  const submit = vi.spyOn(engine.device.handle.queue, 'submit');
  const { frames } = await counted(() => gaussian({ ...PLANNED, weighting: 'ais' })(engine));
  const submits = submit.mock.calls.length;
  submit.mockRestore();
  expect(submits).toBe(frames.length);
});

test('a late frame of MC-ODE has the evaluations up to its own step', async () => {
  const scene = sceneWith({}, { method: 'mc-ode', mcOde: { draws: 7, steps: 3 } });
  const spent = [];
  const onFrame = ({ evaluations }) => spent.push(evaluations);
  const { waits } = await counted(() => sample(engine, scene, { onFrame }));
  expect(waits).toBe(1);
  expect(spent.map((total) => total - spent[0])).toEqual([0, 350, 700, 1050]);
});

test.each([
  ['readbacks', 1, MOST_IN_FLIGHT.readbacks],
  ['bytes', MOST_IN_FLIGHT.bytes / 16, 4],
])('the %s in flight are bounded, and each copy is of its own moment', async (_, words, most) => {
  const space = new Workspace(engine.device);
  const buffer = space.create(words);
  const received = [];
  let furthestAhead = 0;
  const { waits } = await counted(async () => {
    for (let sent = 1; sent <= most + 2; sent++) {
      space.write(buffer, [sent]);
      await space.fetch([[buffer, words]], ([bytes]) => received.push(new Float32Array(bytes)[0]));
      furthestAhead = Math.max(furthestAhead, sent - received.length);
    }
    await space.catchUp();
  });
  space.dispose();
  expect([furthestAhead, waits]).toEqual([most, 2]);
  expect(received).toEqual(Array.from({ length: most + 2 }, (_, k) => k + 1));
});
