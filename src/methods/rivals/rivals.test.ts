import { describe, expect, test } from 'vitest';
import { parseScene } from '../../scene/parse';
import { formulaSpec } from '../../targets/formula/compile';
import { cpuEngine } from '../../testing/engines';
import { column, mean, sd } from '../../testing/statistics';
import { METHODS } from '../methods';
import { sample } from '../sample';

const RIVALS = ['rwm', 'mala', 'nuts', 'ensemble', 'svgd', 'tempering', 'smc', 'nested'];
const WITH_LOG_Z = ['tempering', 'smc', 'nested'];

function run(method, formula, budget, changes = {}, options = {}) {
  const target = formulaSpec(formula);
  const sizes = {
    samples: 2000,
    svgd: { particles: 100, steps: 200 },
    reference: { kind: 'gaussian' },
  };
  const scene = parseScene({ target, method, ...sizes, rules: { budget }, ...changes });
  return sample(cpuEngine, scene, options);
}
const codes = ({ warnings }) => warnings.map(({ code }) => code);

/** Means 1 and −2, sds 2 and 0.1, and a correlation of 0.9. */
const CORRELATED = '7 - (((x-1)/2)^2 - 1.8*(x-1)/2*(y+2)/0.1 + ((y+2)/0.1)^2) / (2*0.19)';
const CORRELATED_LOG_Z = 7 + Math.log(2 * Math.PI * 2 * 0.1 * Math.sqrt(0.19));
/** A quarter of the mass is on the right, in the narrower mode. */
const TWO_MODES = 'logsumexp(log(3) - ((x+5)^2 + y^2)/2, log(4) - 2*((x-5)^2 + y^2))';

describe.each(RIVALS)('%s', (method) => {
  test('gives the moments of a correlated Gaussian, and its log Z if it has one', async () => {
    const result = await run(method, CORRELATED, 150_000);
    const [x, y] = [0, 1].map((k) => column(result.samples, k));
    expect(result.samples.count).toBe(2000);
    expect(Math.abs(mean(x) - 1) / 2).toBeLessThan(0.1);
    expect(Math.abs(mean(y) + 2) / 0.1).toBeLessThan(0.1);
    expect(Math.abs(sd(x) / 2 - 1)).toBeLessThan(0.08);
    expect(Math.abs(sd(y) / 0.1 - 1)).toBeLessThan(0.08);
    const correlation =
      (mean(x.map((value, i) => value * y[i])) - mean(x) * mean(y)) / sd(x) / sd(y);
    expect(Math.abs(correlation - 0.9)).toBeLessThan(0.025);
    expect(codes(result)).toEqual([]);
    if (!WITH_LOG_Z.includes(method)) return expect(result.logZ).toBeNull();
    expect(result.logZStandardError).toBeLessThan(0.12);
    expect(Math.abs(result.logZ - CORRELATED_LOG_Z)).toBeLessThan(3.5 * result.logZStandardError);
  });

  test('never overspends, and is the same run whether or not it is watched', async () => {
    for (const budget of [1000, 1777, 9001]) {
      const frames = [];
      const watching = { framePoints: () => 50, onFrame: (frame) => frames.push(frame) };
      const watched = await run(method, TWO_MODES, budget, {}, watching);
      expect(watched.evaluations).toBeLessThanOrEqual(budget);
      expect(watched.samples).toEqual((await run(method, TWO_MODES, budget)).samples);
      expect(frames.map(({ step }) => step)).toEqual([...frames.keys()]);
      expect(frames.findIndex(({ progress }) => progress === 1)).toBe(frames.length - 1);
      for (const frame of frames) {
        expect(frame.points.positions.every(Number.isFinite)).toBe(true);
        expect(METHODS[method].caption(frame, watched.scene).text).not.toContain('undefined');
      }
    }
  });

  test('weighs two modes rightly, or warns', async () => {
    const result = await run(method, TWO_MODES, 150_000);
    if (![...WITH_LOG_Z, 'ensemble'].includes(method))
      return expect(codes(result)).toContain(method === 'svgd' ? 'separate-modes' : 'not-mixed');
    expect(Math.abs(mean(column(result.samples, 0).map((x) => x > 0)) - 0.25)).toBeLessThan(0.05);
    if (WITH_LOG_Z.includes(method))
      expect(Math.abs(result.logZ - Math.log(8 * Math.PI))).toBeLessThan(
        3.5 * result.logZStandardError,
      );
    expect(codes(result)).toEqual([]);
  });

  test('stays inside a bounded density, and says when there is none', async () => {
    const result = await run(method, 'log(x) - x + log(y) + log(2 - y)', 100_000);
    const [x, y] = [0, 1].map((k) => column(result.samples, k));
    expect(x.every((value, i) => value > 0 && y[i] > 0 && y[i] < 2)).toBe(true);
    expect(Math.abs(mean(x) - 2)).toBeLessThan(0.2);
    if (WITH_LOG_Z.includes(method))
      expect(Math.abs(result.logZ - Math.log(4 / 3))).toBeLessThan(3.5 * result.logZStandardError);
    await expect(run(method, 'log(-1 - x^2 - y^2)', 5000)).rejects.toMatchObject({
      code: 'zero-density',
    });
  });
});

test.each(WITH_LOG_Z)(
  'the standard error of %s’s log Z is its scatter over seeds',
  async (method) => {
    const scores = [];
    for (let seed = 1; seed <= 20; seed++) {
      const { logZ, logZStandardError } = await run(method, CORRELATED, 20_000, {
        seed,
        samples: 10,
      });
      scores.push((logZ - CORRELATED_LOG_Z) / logZStandardError);
    }
    expect(Math.abs(mean(scores))).toBeLessThan(0.8);
    expect(Math.abs(Math.log(sd(scores)))).toBeLessThan(0.5);
  },
);

describe('warnings', () => {
  const NEEDLE = '-((x - 1)^2 + (y + 1)^2) * 1e14';

  test.each([
    ['smc', 'budget'],
    ['nested', 'budget'],
    ['tempering', 'few-round-trips'],
  ])('%s says when its budget did not reach the target', async (method, code) => {
    expect(codes(await run(method, NEEDLE, 2000))).toContain(code);
  });

  test('NUTS reports divergences in a funnel', async () => {
    const result = await run('nuts', '-y^2/18 - x^2*exp(-y)/2 - y/2', 100_000);
    expect(codes(result)).toContain('divergences');
  });

  test('SVGD reports its collapse in many dimensions', async () => {
    const svgd = { particles: 40, steps: 150 };
    const result = await run('svgd', '-sum(i = 1..30, x[i]^2)/2', 20_000, { svgd });
    expect(codes(result)).toContain('wrong-spread');
    expect(result.diagnostics.spread).toBeCloseTo(sd(result.samples.positions) ** 2, 1);
    expect(result.pairs).toBe(40 * 40 * 150);
  });

  test('SVGD does not take a bent ridge for separate modes', async () => {
    expect(codes(await run('svgd', '-x^2/8 - 2*(y - 0.3*x^2)^2', 50_000))).not.toContain(
      'separate-modes',
    );
  });

  test('a budget too small to mean anything is refused', () => {
    expect(() => parseScene({ preset: 'banana', rules: { budget: 10 } })).toThrow('at least 1,000');
  });
});

test.each(['rwm', 'nuts', 'smc'])(
  '%s learns scales a millionfold apart, and a tight correlation',
  async (method) => {
    const formula = '-(x1/1e-6)^2/2 - (x2 - x3)^2/2e-6 - x3^2/2';
    const { samples } = await run(method, formula, 250_000);
    expect(Math.abs(sd(column(samples, 0)) / 1e-6 - 1)).toBeLessThan(0.1);
    expect(Math.abs(sd(column(samples, 2)) - 1)).toBeLessThan(0.1);
  },
);

test.each(WITH_LOG_Z)(
  '%s reaches a far mode from a fitted start, within its budget',
  async (method) => {
    const formula = 'logsumexp(-(x^2 + y^2)/2, log(4) - 2*((x - 30)^2 + (y - 30)^2))';
    const rules = { budget: 100_000, start: 'fitted' };
    const { samples, logZ, evaluations } = await run(method, formula, 0, { rules });
    expect(Math.abs(mean(column(samples, 0).map((x) => x > 15)) - 0.5)).toBeLessThan(0.1);
    expect(Math.abs(logZ - Math.log(4 * Math.PI))).toBeLessThan(0.1);
    expect(evaluations).toBeLessThanOrEqual(100_000);
  },
);
