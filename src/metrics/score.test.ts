import { describe, expect, test } from 'vitest';
import { pointAt } from '../numerics/points';
import { InputError } from '../scene/errors';
import { presetScene } from '../scene/presets';
import { sceneFor } from '../scene/recipes';
import { exactAnswers } from '../targets/exact/exact-answers';
import { formulaSpec } from '../targets/formula/compile';
import { pointsFrom, randomCloud } from '../testing/clouds';
import { agreement } from './agreement';
import { cloudOf } from './cloud';
import { coverageOf, modesFound } from './coverage';
import { score } from './score';
import { METRICS } from './score-types';

const scene = presetScene('mixture-20');
const exact = exactAnswers(scene);
const drawRows = (count, seed = 1) => {
  const draws = exact.draw(count, seed);
  return Array.from({ length: count }, (_, i) => [...pointAt(draws, i)]);
};
const modeOf = (row) => exact.modeOf(Float64Array.from(row));
const cover = (points, options = {}) => score(scene, points, { metrics: [], ...options }).coverage;

describe('coverage', () => {
  test('exact draws are almost never flagged', () => {
    const levels = Array.from(
      { length: 150 },
      (_, seed) => cover(exact.draw(400, seed)).verdict.level,
    );
    expect(levels.filter((level) => level !== 'good').length).toBeLessThanOrEqual(1);
  });

  test('missing modes are a failure, however healthy the ESS', () => {
    const rows = drawRows(2000).filter((row) => modeOf(row) > 2);
    const { modes, modesFound, shareError, verdict } = cover(pointsFrom(rows), { essShare: 0.9 });
    expect(modesFound).toBe(17);
    expect(modes.slice(0, 3).map(({ status }) => status)).toEqual(['missed', 'missed', 'missed']);
    expect(Math.abs(shareError - 0.16)).toBeLessThanOrEqual(0.0101);
    expect(verdict.level).toBe('bad');
    expect(verdict.text).toMatch(/17 of 20 modes found: 15% .* ESS of 90%/);
  });

  test('weights count, and an underweight mode is named', () => {
    const rows = drawRows(4000);
    const logWeights = rows.map((row) => 1e6 + (modeOf(row) === 5 ? Math.log(0.4) : 0));
    const { modes, verdict } = cover(pointsFrom(rows, logWeights));
    expect(modes.filter(({ status }) => status !== 'ok')).toEqual([modes[5]]);
    expect(verdict).toMatchObject({ level: 'warning', text: expect.stringContaining('Mode 6') });
  });

  test('the chance error of the particles behind the points widens the bands, within limits', () => {
    const points = exact.draw(8000, 1);
    const width = (particleEss) => {
      const [low, high] = cover(points, { particleEss }).modes[0].band;
      return high - low;
    };
    expect(width(8000) / width(undefined)).toBeCloseTo(Math.SQRT2, 1);
    expect(width(3)).toBe(width(2000));
  });

  test('a few strays do not hide shares that are far off', () => {
    const rows = drawRows(3000).filter((x, i) => x[0] > 3 || i % 2);
    const { verdict } = cover(pointsFrom([...rows, ...Array(30).fill([9, 5])]));
    expect(verdict.text).toMatch(/underweight.*Also, .* far from every mode/);
  });

  test('a point far from every mode counts toward none', () => {
    const coverage = cover(pointsFrom([...drawRows(900), ...Array(100).fill([9, 5])]));
    expect(coverage.strayShare).toBeCloseTo(0.1, 10);
    expect(coverage.modes.reduce((sum, { count }) => sum + count, 0)).toBe(900);
    expect(coverage.verdict).toMatchObject({
      level: 'warning',
      text: expect.stringContaining('10%'),
    });
  });

  test('a lone borderline point does not find a mode', () => {
    // Modes 2 and 15 are 3.5 sds apart, and the last point is slightly nearer to mode 15.
    const [second, fifteenth] = [exact.modes[1].centre, exact.modes[14].centre];
    const found = (...rows) => cover(pointsFrom(rows)).modesFound;
    expect([found(second, [8.48, 9.54]), found(second, fifteenth)]).toEqual([1, 2]);
  });

  test('too few points are said to be too few', () => {
    const { verdict, modes } = cover(pointsFrom(drawRows(25)));
    expect(verdict).toMatchObject({ level: 'unknown', text: expect.stringContaining('too few') });
    expect(new Set(modes.map(({ status }) => status))).toEqual(new Set(['ok', 'unseen']));
  });

  test('empty modes that are each excusable are missed when they hold most of the mass', () => {
    const cloud = cloudOf(
      pointsFrom(drawRows(4000).filter((row) => [0, 1, 2].includes(modeOf(row)))),
    );
    const { modes, verdict } = coverageOf(exact, { ...cloud, excess: 1 / 30 });
    expect(modes.filter(({ status }) => status === 'missed')).toHaveLength(17);
    expect(verdict.text).toContain('85% of the mass is missed');
  });

  test('points collapsed onto the peaks are no success', () => {
    const rows = drawRows(1000).map((row) => exact.modes[modeOf(row)].centre);
    const { verdict, metrics } = score(scene, pointsFrom(rows), { metrics: ['modeWidth'] });
    expect(metrics.modeWidth.value).toBe(0);
    expect(verdict.level).toBe('warning');
  });

  test('a snapshot’s weightless particles find nothing', () => {
    const positions = Float32Array.from([...exact.modes[0].centre, ...exact.modes[1].centre, 9, 5]);
    const snapshot = { count: 3, dimension: 2, positions };
    expect(modesFound(exact, snapshot)).toBe(2);
    expect(modesFound(exact, { ...snapshot, logWeights: Float32Array.of(0, -Infinity, 0) })).toBe(
      1,
    );
  });
});

describe('metrics', () => {
  test('each floor is what exact draws score on average', () => {
    const scores = Array.from({ length: 40 }, (_, seed) =>
      score(scene, exact.draw(100, seed), { seed, maxPoints: 100 }),
    );
    for (const name of Object.keys(METRICS)) {
      const gaps = scores.map(({ metrics }) => metrics[name].value - metrics[name].floor);
      const standardError = Math.hypot(...gaps) / gaps.length;
      const meanGap = gaps.reduce((sum, gap) => sum + gap) / gaps.length;
      expect(Math.abs(meanGap), name).toBeLessThan(3 * standardError);
    }
  });

  test('the field’s exact draws have the known KSD', () => {
    const field = presetScene('allen-cahn');
    const { metrics } = score(field, exactAnswers(field).draw(1000, 1), {
      metrics: ['ksdU', 'ksdV'],
      maxPoints: 1000,
    });
    expect(Math.abs(metrics.ksdV.floor - 16.7)).toBeLessThan(0.4);
    expect(Math.abs(metrics.ksdU.value)).toBeLessThan(4);
  });

  test('moment errors are distances from the exact moments', () => {
    const { metrics } = score(
      scene,
      pointsFrom(
        [
          [1, 2],
          [5, 2],
        ],
        [Math.log(3), 0],
      ),
      { maxPoints: 50 },
    );
    expect(metrics.meanError.value).toBeCloseTo(Math.hypot(2 - 4.478, 2 - 4.905), 3);
    expect(metrics.secondMomentError.value).toBeCloseTo(Math.hypot(7 - 25.6047, 4 - 33.9196), 3);
  });

  test('a score is repeatable plain data that says how many points it used', () => {
    const points = exact.draw(1000, 0);
    const result = score(scene, points, { maxPoints: 100 });
    expect(structuredClone(result)).toEqual(score(scene, points, { maxPoints: 100 }));
    expect(result.metrics.energyDistance.pointsUsed).toBe(100);
    expect(result.metrics.meanError.pointsUsed).toBe(1000);
  });

  test('one point is scored without NaN', () => {
    const { metrics, verdict } = score(scene, pointsFrom([exact.modes[0].centre]), {
      maxPoints: 50,
    });
    expect(metrics.ksdU).toBeUndefined();
    expect(Object.values(metrics).flatMap(Object.values).every(Number.isFinite)).toBe(true);
    expect(verdict.level).toBe('unknown');
  });

  test.each([
    [pointsFrom([[1, 2, 3]]), /3 coordinates, but the target has 2/],
    [{ count: 0, dimension: 2, positions: new Float64Array(0) }, /no points/],
    [
      pointsFrom([
        [1, 2],
        [NaN, 0],
      ]),
      /Point 2/,
    ],
    [pointsFrom([[1, 2]], [-Infinity]), /any weight/],
  ])('bad points are refused by name (%#)', (points, message) => {
    expect(() => score(scene, points)).toThrow(InputError);
    expect(() => score(scene, points)).toThrow(message);
  });
});

describe('without exact answers', () => {
  test('KSD tells the target from a shifted copy', () => {
    const gaussian = sceneFor(formulaSpec('-(x1^2 + x2^2 + x3^2) / 2'));
    const [right, wrong] = [0, 0.5].map((centre) =>
      score(gaussian, randomCloud(1, 400, 3, { centre })),
    );
    expect(right).toMatchObject({ coverage: null, verdict: { level: 'unknown' } });
    expect(Object.keys(right.metrics)).toEqual(['ksdU', 'ksdV']);
    expect(right.metrics.ksdU.floor).toBeNull();
    expect(Math.abs(right.metrics.ksdU.value)).toBeLessThan(0.03);
    expect(wrong.metrics.ksdU.value).toBeGreaterThan(0.2);
  });

  test('two seeds agree unless their place or spread differs', () => {
    const level = (options) =>
      agreement(randomCloud(1, 600, 3), randomCloud(2, 500, 3, options)).verdict.level;
    expect([{}, { centre: 0.4 }, { spread: 2 }].map(level)).toEqual(['good', 'warning', 'warning']);
    expect(agreement(randomCloud(1, 5, 3), randomCloud(2, 5, 3)).verdict.level).toBe('unknown');
  });
});

test('one arm of a banana is no success, though it lies in the only mode', () => {
  const banana = presetScene('banana');
  const draws = exactAnswers(banana).draw(500, 1);
  const oneArm = {
    ...draws,
    positions: draws.positions.map((x, at) => (at % 2 ? x : Math.abs(x))),
  };
  const verdictOn = (points) => score(banana, points, { metrics: ['meanError'] }).verdict;
  expect(verdictOn(draws).level).toBe('good');
  expect(verdictOn(oneArm)).toMatchObject({
    level: 'warning',
    text: expect.stringContaining('mean'),
  });
});
