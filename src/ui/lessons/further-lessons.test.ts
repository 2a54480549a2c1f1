import { greatestIndex, leastIndex, min } from 'd3-array';
import { describe, expect, test } from 'vitest';
import { runOf, testWording } from '../../testing/lessons';
import { balanced, pilotFor } from '../path/balance';
import { freezeLambdas } from '../path/freezes';
import { gaugesOf } from '../path/hardness';
import { splitLambdas } from '../path/splits';
import { narrowShare } from './content/10-narrow-mode';
import { farShare, rHat } from './content/12-perfect-r-hat';
import { dearestShare } from './content/9-hard-path';
import { LESSONS } from './lessons';
import { annealFrames, essShare } from './measures';

const codes = ({ result }) => result.warnings.map(({ code }) => code);

describe.each([...LESSONS.keys()].filter((number) => number > 8))('lesson %i', testWording);

describe('the lessons’ claims', () => {
  test('9: the path is hardest at its start, and more so from a wider one', async () => {
    const ends = async (changes) => {
      const gauges = gaugesOf((await runOf(9, 1, changes)).frames);
      return [gauges[0].hardness, gauges.at(-1).hardness];
    };
    const [[first, last], wider] = [await ends({}), await ends({ reference: { scale: 12 } })];
    expect(first).toBeGreaterThan(1000 * last);
    expect(wider[0]).toBeGreaterThan(2 * first);
    expect(wider[1] / last).toBeCloseTo(1, 0);
  });

  test('9: a linear λ spends all in one step, and Balance levels the costs', async () => {
    const linear = await runOf(9, 2);
    const pilot = await runOf(9, 2, pilotFor(linear.scene));
    const level = await runOf(9, 2, balanced(linear.scene, pilot.frames));
    expect(dearestShare(linear)).toBeGreaterThan(0.99);
    expect(dearestShare(level)).toBeLessThan(2.5 / level.scene.anneal.steps);
    expect(level.result.logZStandardError).toBeLessThan(0.6 * linear.result.logZStandardError);
  });

  test('9: lone modes split off first, and shares freeze after that', async () => {
    const run = await runOf(9, 3);
    const centres = run.score.coverage.modes.map(({ centre }) => centre);
    const gaps = centres.map(([x, y]) => min(centres, ([u, v]) => Math.hypot(x - u, y - v) || NaN));
    const splits = splitLambdas(run.scene, centres);
    expect(leastIndex(splits)).toBe(greatestIndex(gaps));
    const freezes = freezeLambdas(annealFrames(run), centres);
    const later = freezes.filter((lambda, mode) => (lambda ?? 1) > splits[mode]);
    expect(later.length).toBeGreaterThanOrEqual(17);
  });

  test('10: annealing loses the narrow half however slowly it goes, and is warned of it', async () => {
    const [quick, slow] = [await runOf(10, 1), await runOf(10, 2)];
    for (const run of [quick, slow]) {
      expect(narrowShare(run)).toBeLessThan(0.02);
      expect(codes(run)).toContain('missing-mass');
    }
    expect(essShare(slow)).toBeGreaterThan(0.5);
    expect(slow.result.logZStandardError).toBeLessThan(0.05);
    expect(Math.abs(slow.result.logZ + Math.LN2)).toBeLessThan(0.12);
  });

  test.each([1, 2, 3])('10: a fitted reference keeps it, at seed %i', async (seed) => {
    const run = await runOf(10, 3, { seed });
    expect(Math.abs(narrowShare(run) - 0.5)).toBeLessThan(0.08);
    expect(Math.abs(run.result.logZ)).toBeLessThan(0.08);
  });

  test.each([1, 2, 3])('11: method %i weighs the peaks, within the same budget', async (step) => {
    const { result, score } = await runOf(11, step);
    expect(result.evaluations).toBeLessThanOrEqual(100_000);
    expect(score.coverage.modesFound).toBe(3);
    // Equal shares, which is what chains that never cross would give, are off by 0.27.
    expect(score.coverage.shareError).toBeLessThan(0.15);
    expect(Math.abs(result.logZ)).toBeLessThan(Math.min(0.4, 3.5 * result.logZStandardError));
  });

  test('11: a budget buys round trips and live points, and slower rises cost particles', async () => {
    const small = { rules: { budget: 10_000 } };
    const tries = { roundTrips: small, particles: { smc: { ess: 0.95 } }, livePoints: small };
    for (const [at, [name, changes]] of Object.entries(tries).entries()) {
      const [before, after] = [await runOf(11, at + 1), await runOf(11, at + 1, changes)];
      expect(after.result.diagnostics[name]).toBeLessThan(before.result.diagnostics[name] / 2);
    }
  });

  test('12: R-hat passes with most of the mass missing, and fails once it is found', async () => {
    for (const run of [await runOf(12, 1), await runOf(12, 1, { rules: { budget: 100_000 } })]) {
      expect(rHat(run)).toBeLessThan(1.01);
      expect(farShare(run)).toBe(0);
    }
    const apart = await runOf(12, 2);
    expect(rHat(apart)).toBeGreaterThan(1.1);
    expect(farShare(apart)).toBeGreaterThan(0);
    expect(farShare(apart)).toBeLessThan(0.5);
    for (const seed of [1, 2])
      expect(Math.abs(farShare(await runOf(12, 3, { seed })) - 0.8)).toBeLessThan(0.06);
  });
});
