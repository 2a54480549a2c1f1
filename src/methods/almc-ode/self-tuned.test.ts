import { describe, expect, test, vi } from 'vitest';
import { pointAt } from '../../numerics/points';
import { parseScene } from '../../scene/parse';
import { changedScene } from '../../scene/tuning';
import { createTarget } from '../../targets/create-target';
import { formulaSpec } from '../../targets/formula/compile';
import { cpuEngine, ENGINES, gpuEngine } from '../../testing/engines';
import { column, mean, sd } from '../../testing/statistics';
import { sample } from '../sample';

vi.mock('../../targets/create-target', { spy: true });

const HALF_LOG_2_PI = Math.log(2 * Math.PI) / 2;
const sceneOf = (text, changes = {}) =>
  parseScene({ target: formulaSpec(text), particles: 1024, samples: 1024, ...changes });
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);
const shareAbove = ({ samples }, k, value) =>
  mean(column(samples, k).map((x) => Number(x > value)));

const TWO_WIDTHS =
  'logsumexp(5*log(5) - 12.5*sum(i = 1..5, (x[i] - 2)^2), -sum(i = 1..5, (x[i] + 2)^2)/2)';
const YEARS = [2.1, 2, 2.3, 2.2, 2.5, 2.4].map((y, i) => `(${y} - x1 - ${2015 + i}*x2)^2`);
const LINE = `-(${YEARS.join(' + ')})*exp(-2*x3)/2 - 6*x3 - x1^2/50 - x2^2/2 - (x3 + 2)^2/2`;
const FUNNEL = '-x1^2/18 - 1.5*x1 - exp(-x1)*sum(i = 2..4, x[i]^2)/2';
const NEEDLE = '-((x1 - 50000)/2000)^2/2 - ((x2 - 1)/1e-7)^2/2 - ((x3 + 300)/0.05)^2/2';

function expectLogZ(result, logZ) {
  expect(Math.abs(result.logZ - logZ)).toBeLessThan(Math.min(0.1, 4 * result.logZStandardError));
  expect(result.warnings).toEqual([]);
}

// prettier-ignore
test.each([
  ['a line through six years', LINE, 0.545, 2, -1.63486, 0.31333],
  ['scales from 1e-7 to 2,000', NEEDLE, Math.log(1e-5) + 3 * HALF_LOG_2_PI, 1, 1, 1e-7],
  ['mass a million away', '-((x - 1e6)/1e5)^2/2 - y^2/2', Math.log(1e5) + 2 * HALF_LOG_2_PI, 0, 1e6, 1e5],
  ['the unit cube', 'sum(i = 1..3, 2*log(x[i]) + 4*log(1 - x[i]))', -3 * Math.log(105), 0, 0.375, 0.16137],
  ['a spike on a slab', 'logsumexp(log(0.5e4) - 50*sum(i = 1..4, x[i]^2), log(0.5) - sum(i = 1..4, x[i]^2)/2)', 4 * HALF_LOG_2_PI, 0, 0, Math.sqrt(0.505)],
  ['a funnel', FUNNEL, Math.log(3) + 4 * HALF_LOG_2_PI, 0, 0, 3],
  ['a neck with no top', 'x1 - exp(x1) - 3*x1 - exp(-2*x1)*sum(i = 2..4, (x[i] - 5)^2)/2', 3 * HALF_LOG_2_PI, 0, -0.57722, 1.28255],
])('%s needs no tuning', async (_, text, logZ, k, middle, width) => {
  const result = await sample(cpuEngine, sceneOf(text));
  expectLogZ(result, logZ);
  expect(Math.abs(mean(column(result.samples, k)) - middle) / width).toBeLessThan(0.15);
  expect(Math.abs(sd(column(result.samples, k)) / width - 1)).toBeLessThan(0.15);
});

// prettier-ignore
test.each([
  ['a narrow mode far off the diagonal', 'logsumexp(-(x^2 + y^2)/2, log(100) - 50*((x + 40)^2 + (y - 25)^2))', Math.LN2 + 2 * HALF_LOG_2_PI, -20, 0.5],
  ['an egg-box, corners and all', 'if(max(abs(x - 5*pi), abs(y - 5*pi)) < 5*pi, (2 + cos(x/2)*cos(y/2))^5, -inf)', 242.7506, 30.5, 0.1],
  ['four double wells', 'sum(i = 1..4, -x[i]^4 + 6*x[i]^2 + x[i]/2)', 4 * (10.2935 - HALF_LOG_2_PI), 0, 0.8443],
])('%s keeps its shares', async (_, text, logZ, above, share) => {
  const result = await sample(cpuEngine, sceneOf(text));
  expectLogZ(result, logZ);
  expect(Math.abs(shareAbove(result, 0, above) - share)).toBeLessThan(0.045);
});

describe.each(ENGINES)('on the $name engine', ({ name, open }) => {
  test('modes of two widths keep their shares, and no sample is a near-copy', async () => {
    const result = await sample(await open(), sceneOf(TWO_WIDTHS));
    expect(result.engine).toBe(name);
    expectLogZ(result, Math.LN2 + 5 * HALF_LOG_2_PI);
    expect(Math.abs(shareAbove(result, 0, 1.2) - 0.5)).toBeLessThan(0.045);
    const rows = Array.from({ length: 1024 }, (_, i) => pointAt(result.samples, i));
    const hasTwin = (a, i) =>
      rows.slice(0, i).some((b) => a.every((x, k) => Math.abs(x - b[k]) < 0.02));
    expect(rows.filter(hasTwin).length).toBeLessThan(10);
  });
});

test.each([{}, { reference: { scale: 1e4 }, anneal: { lambda: { shape: 'linear' }, steps: 2 } }])(
  'where f32 will not do, auto takes the CPU and gpu warns: %j',
  async (changes) => {
    const scene = sceneOf(NEEDLE, { ...changes, particles: 512, samples: 8 });
    const onCpuPreferred = vi.fn();
    const moved = await sample(await gpuEngine(), scene, { onCpuPreferred });
    expect(moved.engine).toBe('cpu');
    expect(onCpuPreferred.mock.calls).toEqual([[expect.stringContaining('32-bit')]]);
    expect(codesOf(await sample(await gpuEngine(), scene))).toContain('low-precision');
  },
);

test.each([
  ['a narrow mode is lost', TWO_WIDTHS, {}],
  ['particles freeze on a ridge', LINE, {}],
  ['a funnel’s reference is widened', FUNNEL, { reference: { scale: 60 }, anneal: { moves: 1 } }],
])('hand settings warn when %s, and the remedy works', async (_, text, changes) => {
  const scene = sceneOf(text, { samples: 1, reference: { kind: 'gaussian' }, ...changes });
  const { remedy } = (await sample(cpuEngine, scene)).warnings.findLast(
    (warning) => warning.remedy,
  );
  expect(codesOf(await sample(cpuEngine, changedScene(scene, remedy.changes)))).toEqual([]);
});

test.each(['fitted', 'gaussian'])(
  'too few particles are named under a %s reference',
  async (kind) => {
    const scene = sceneOf('-x^2/2 - y^2/2', { particles: 12, samples: 12, reference: { kind } });
    expect(codesOf(await sample(cpuEngine, scene))).toContain('few-particles');
  },
);

test.each(['-(x1 - 2*x2)^2 - x3^2', '-x^2*y^2', '-log(1 + x^2 + y^2)', '-2*log(x) - x - y^2'])(
  '%s has no finite integral, and is never passed as right',
  async (text) => {
    const outcome = await sample(cpuEngine, sceneOf(text, { samples: 1 })).catch((error) => error);
    if (outcome instanceof Error) expect(outcome.code).toBe('not-normalisable');
    else expect(outcome.warnings[0].message).toMatch(/integral is finite/);
  },
);

test('a planned λ is followed from a fitted reference, after the survey’s frames', async () => {
  const anneal = { steps: 4, lambda: { shape: 'linear', hold: 0 } };
  const frames = [];
  const record = (frame) => frames.push(frame);
  const scene = sceneOf('-x^2/2 - y^2/2', { samples: 1, reference: { kind: 'fitted' }, anneal });
  const { schedule } = await sample(cpuEngine, scene, { onSurvey: record, onFrame: record });
  expect(schedule.lambda).toEqual([0.25, 0.5, 0.75, 1]);
  expect([...new Set(frames.map(({ phase }) => phase))]).toEqual(['survey', 'anneal', 'flow']);
  const [{ covariance }] = frames.findLast(({ phase }) => phase === 'survey').components;
  expect([...covariance].map((value) => Math.round(10 * value))).toEqual([10, 0, 0, 10]);
});

describe('evaluations', () => {
  test.each([{}, { method: 'hmc' }, { method: 'mc-ode', mcOde: { steps: 3 } }])(
    'are the calls that the target really gets: %j',
    async (changes) => {
      const scene = sceneOf('2*log(x) - x - y^2/2', { particles: 64, samples: 32, ...changes });
      const real = createTarget(scene.target);
      const calls = { values: 0, gradients: 0 };
      vi.mocked(createTarget).mockReturnValueOnce({
        ...real,
        logDensity: (x) => (calls.values++, real.logDensity(x)),
        logDensityAndGradient: (x, out) => (calls.gradients++, real.logDensityAndGradient(x, out)),
      });
      const { evaluations, gradients } = await sample(cpuEngine, scene);
      expect([evaluations, gradients]).toEqual([calls.values + calls.gradients, calls.gradients]);
    },
  );

  test.each(ENGINES)('follow from the schedule on the $name engine', async ({ open }) => {
    const count = async (changes) =>
      (
        await sample(
          await open(),
          parseScene({ preset: 'mixture-20', particles: 50, samples: 20, ...changes }),
        )
      ).evaluations;
    const ais = (steps) => count({ anneal: { weighting: 'ais', moves: 3, steps } });
    expect((await ais(9)) - (await ais(4))).toBe(5 * 3 * 50);
    expect(await count({ method: 'mc-ode', mcOde: { draws: 7, steps: 3 } })).toBe(20 * 7 * 3);
  });

  test('stay within a budget', async () => {
    const result = await sample(cpuEngine, sceneOf(TWO_WIDTHS, { rules: { budget: 120_000 } }));
    expect(result.evaluations).toBeLessThanOrEqual(120_000);
    expectLogZ(result, Math.LN2 + 5 * HALF_LOG_2_PI);
  });
});
