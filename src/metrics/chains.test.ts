import { describe, expect, test } from 'vitest';
import { autocovariance } from '../numerics/autocovariance';
import { normalQuantile } from '../numerics/mixing';
import { randomStream } from '../numerics/random';
import { presetScene } from '../scene/presets';
import { sceneFor } from '../scene/recipes';
import { exactAnswers } from '../targets/exact/exact-answers';
import { formulaSpec } from '../targets/formula/compile';
import { chainReport } from './chains';
import { score } from './score';

/** Unit Gaussian AR(1) chains, end to end. Their mean has ESS n (1 − ρ) / (1 + ρ). */
function autoregressive(seed, rho, length, { count = 1, dimension = 1 } = {}) {
  const random = randomStream(seed, 'test chain');
  const positions = new Float64Array(count * length * dimension);
  positions.forEach((_, at) => {
    const isStart = Math.floor(at / dimension) % length === 0;
    positions[at] = isStart
      ? random.normal()
      : rho * positions[at - dimension] + Math.sqrt(1 - rho * rho) * random.normal();
  });
  const chains = Array.from({ length: count * length }, (_, row) => Math.floor(row / length));
  return { points: { count: count * length, dimension, positions }, chains };
}
const reportOn = ({ points, chains }) => chainReport(points, { chains }, null);
const changed = ({ points, chains }, change) => ({
  chains,
  points: { ...points, positions: points.positions.map((x, row) => change(x, chains[row], row)) },
});

test('the autocovariance is the plain sum at every lag', () => {
  const { positions } = autoregressive(1, 0.9, 150).points;
  const mean = positions.reduce((sum, x) => sum + x) / 150;
  const at = autocovariance([positions]);
  for (const lag of [0, 1, 47, 48, 100, 149]) {
    const products = positions.slice(lag).map((x, i) => (x - mean) * (positions[i] - mean));
    expect(at(lag)).toBeCloseTo(products.reduce((sum, x) => sum + x) / 150, 12);
  }
});

test('normal quantiles are those of the tables', () => {
  const table = [
    [0.5, 0],
    [0.975, 1.959964],
    [0.3, -0.524401],
    [1e-7, -5.199338],
  ];
  for (const [probability, z] of table) expect(normalQuantile(probability)).toBeCloseTo(z, 5);
});

describe('mixing', () => {
  test.each([-0.3, 0, 0.5, 0.9])('bulk ESS is that of AR(1) with ρ = %f', (rho) => {
    const { bulkEss, rhat, mixed } = reportOn(autoregressive(1, rho, 8000, { count: 4 }));
    expect(Math.abs(bulkEss / ((32_000 * (1 - rho)) / (1 + rho)) - 1)).toBeLessThan(0.12);
    expect(rhat).toBeLessThan(1.01);
    expect(mixed).toBe(true);
  });

  test.each([0.5, 0.98])('so it is with ρ = %f in chains too long to be ranked whole', (rho) => {
    const { bulkEss } = reportOn(autoregressive(1, rho, 150_000, { count: 2 }));
    expect(Math.abs(bulkEss / ((300_000 * (1 - rho)) / (1 + rho)) - 1)).toBeLessThan(0.15);
  });

  test('a constant column is passed over, but rows that are all the same have not mixed', () => {
    const pairs = autoregressive(1, 0, 200, { count: 2, dimension: 2 });
    expect(reportOn(changed(pairs, (x, _, at) => (at % 2 ? 1 : x)))).toMatchObject({
      mixed: true,
      coordinates: [{}, null],
    });
    expect(reportOn(changed(pairs, () => 1))).toMatchObject({ mixed: false, effectiveDraws: 1 });
  });

  test('each draw held for five rows leaves a fifth, in the tails too', () => {
    const fresh = autoregressive(2, 0, 4000, { count: 4 });
    const held = changed(fresh, (_, __, row) => fresh.points.positions[row - (row % 5)]);
    const { bulkEss, tailEss } = reportOn(held);
    for (const ess of [bulkEss, tailEss]) expect(Math.abs(ess / 3200 - 1)).toBeLessThan(0.15);
  });

  test('ranks make ESS blind to heavy tails', () => {
    const plain = autoregressive(3, 0.7, 500, { count: 2 });
    const [light, heavy] = [plain, changed(plain, (x) => Math.sinh(9 * x))].map(reportOn);
    expect([heavy.bulkEss, heavy.tailEss]).toEqual([light.bulkEss, light.tailEss]);
  });

  test('R-hat sees a shift, another scale and a drift', () => {
    const four = autoregressive(4, 0, 2000, { count: 4 });
    // Half the chains at ±0.5 put the variance of eight halves' means at 2/7.
    const shifted = reportOn(changed(four, (x, chain) => x + (chain % 2)));
    expect(Math.abs(shifted.rhat - Math.sqrt(1 + 2 / 7))).toBeLessThan(0.015);
    expect(reportOn(changed(four, (x, chain) => (chain ? x : x / 4))).mixed).toBe(false);
    expect(reportOn(changed(four, (x, _, row) => x + (row % 2000) / 700)).mixed).toBe(false);
  });

  test('chains may be interleaved, of unequal length, or never move', () => {
    const { points } = autoregressive(5, 0, 1200);
    const rows = [...Array(1200).keys()];
    for (const chains of [rows.map((i) => i % 3), rows.map((i) => Number(i < 300))])
      expect(reportOn({ points, chains })).toMatchObject({ mixed: true, effectiveDraws: 1200 });
    const frozen = changed(autoregressive(5, 0, 100, { count: 2 }), (_, chain) => chain);
    expect(reportOn(frozen)).toMatchObject({ rhat: 99, mixed: false });
    expect(() => reportOn({ points, chains: [0] })).toThrow('1200 points, but 1');
  });
});

describe('verdicts on chains', () => {
  const gaussian = sceneFor(formulaSpec('-x^2/2 - y^2/2'));
  const mixture = presetScene('mixture-20');
  const quickly = { maxPoints: 200, metrics: ['meanError', 'energyDistance'] as const };

  test('a long correlated chain is good, by its effective size', () => {
    for (const seed of [1, 2, 3]) {
      const { points } = autoregressive(seed, 0.98, 20_000, { dimension: 2 });
      const { verdict, effectiveSize } = score(gaussian, points, quickly);
      expect(verdict.level).toBe('good');
      expect(effectiveSize).toBeGreaterThan(100);
      expect(effectiveSize).toBeLessThan(260);
    }
  });

  test('so is one that lingers in each of many modes, though not as independent draws', () => {
    const points = exactAnswers(mixture).draw(20_000, 1);
    const random = randomStream(1, 'test lingering');
    for (let row = 1; row < points.count; row++)
      if (random.uniform() < 0.95) points.positions.copyWithin(2 * row, 2 * row - 2, 2 * row);
    expect(score(mixture, points, quickly).verdict.level).toBe('good');
    expect(score(mixture, points, { ...quickly, independent: true }).verdict.level).toBe('warning');
  });

  test('and so are walkers that take turns, with nothing to say so', () => {
    const points = exactAnswers(mixture).draw(32_000, 1);
    const random = randomStream(2, 'test lingering');
    for (let row = 16; row < points.count; row++)
      if (random.uniform() < 0.9) points.positions.copyWithin(2 * row, 2 * row - 32, 2 * row - 30);
    const { verdict, chains } = score(mixture, points, quickly);
    expect([verdict.level, chains.count]).toEqual(['good', 16]);
    expect(Math.abs(chains.bulkEss / (32_000 / 19) - 1)).toBeLessThan(0.25);
  });

  test('rows sorted by mode are good, unless they are said to be chains', () => {
    const scene = sceneFor({
      kind: 'mixture',
      dimension: 1,
      modes: [-6, 6].map((x) => ({ mean: [x], sd: 1, weight: 1 })),
    });
    const apart = changed(
      autoregressive(6, 0, 500, { count: 2 }),
      (x, chain) => x + 12 * chain - 6,
    );
    expect(score(scene, apart.points, quickly)).toMatchObject({
      effectiveSize: 1000,
      verdict: { level: 'good' },
    });
    const { verdict } = score(scene, apart.points, { ...quickly, chains: apart.chains });
    expect(verdict.level).toBe('warning');
    expect(verdict.text).toContain('The chains have not mixed');
  });

  test('a small effective size does not excuse stuck chains from the modes they miss', () => {
    const { modes } = exactAnswers(mixture);
    const { points, chains } = autoregressive(7, 0.5, 300, { count: 2, dimension: 2 });
    points.positions.forEach((x, at) => {
      points.positions[at] = modes[2 * chains[at >> 1]].centre[at % 2] + 0.03 * x;
    });
    const { verdict, effectiveSize } = score(mixture, points, { ...quickly, chains });
    expect(effectiveSize).toBeLessThan(10);
    expect(verdict).toMatchObject({ level: 'bad', text: expect.stringContaining('2 of 20') });
  });
});
