import { expect, test } from 'vitest';
import { pointAt } from '../../numerics/points';
import { sum } from '../../numerics/sums';
import { presetScene } from '../../scene/presets';
import { sceneFor } from '../../scene/recipes';
import { largestGap } from '../../testing/clouds';
import truth from '../../testing/exact-values.json';
import { createTarget } from '../create-target';
import { formulaSpec } from '../formula/compile';
import { exactAnswers } from './exact-answers';
import { quadratureAnswers } from './quadrature';

const solve = (text) => exactAnswers(sceneFor(formulaSpec(text)));
const sharesOf = ({ modes }) => modes.map(({ share }) => share);
const { log, PI, sqrt } = Math;

test.each([
  ['-x^2/2 - y^2/2 + 1e7', 1e7 + log(2 * PI), [1]],
  ['2*log(x) - x - y^2/2', 1.6121, [1]],
  ['-abs(x) - 2*abs(y-1)', log(2), [1]],
  ['-sqrt(x^2+y^2)', log(2 * PI), [1]],
  ['log(exp(-50*(x-4)^2) + exp(-50*(x+4)^2)) - y^2/2', 0.2284, [0.5, 0.5]],
  ['-2*log(1+(x-3)^2) - y^2/2', 1.3705, [1]],
  ['-x^4 + 6*x^2 + x/2 - y^2/2', 10.2935, [0.8443, 0.1557]],
  ['-x1^4 + 6*x1^2 + x1/2', 10.2935 - log(2 * PI) / 2, [0.8443, 0.1557]],
  ['-0.5*log(x) - x - y^2', log(PI), [1]],
  ['-(y - sin(3*x))^2 / (2*0.05^2) - x^2/2', log(2 * PI * 0.05), [1]],
  ['0*log(4 - x^2 - y^2)', log(4 * PI), [1]],
  ['-((x-50000)/2000)^2/2 - ((y-0.002)/1e-6)^2/2', log(2 * PI * 2e-3), [1]],
  ['-(x-3e7)^2 - (y+4e6)^2', log(PI), [1]],
  ['logsumexp(-(x^2+y^2)/2, log(100) - ((x-30)^2+(y-30)^2)/0.02)', log(4 * PI), [0.5, 0.5]],
  ['-(x-1000)^2 - y^2', log(PI), [1]],
  ['-(x^2 - 1.98*x*y + y^2) / (2*0.0199)', log(2 * PI * sqrt(0.0199)), [1]],
  [
    'log(exp(-300*sqrt((x-3)^2+(y-7)^2)) + 2*exp(-300*sqrt((x+5)^2+(y-1)^2)))',
    log((6 * PI) / 300 ** 2),
    [2 / 3, 1 / 3],
  ],
])('%s has its log Z and shares', (text, logZ, shares) => {
  const exact = solve(text);
  expect(Math.abs(exact.logZ - logZ)).toBeLessThan(2e-4);
  expect(largestGap(sharesOf(exact), shares)).toBeLessThan(3e-4);
});

test.each([
  'log(-1-x^2) - y^2',
  'x + y',
  '0*x - y^2',
  'exp(-x^2-y^2)',
  '-log(abs(x)) - x^2 - y^2',
  '-x1^2 - x2^2 - x3^2',
])('%s has no exact answers', (text) => expect(solve(text)).toBeNull());

test('the egg-box has all its modes, on the edges and in the corners too', () => {
  const exact = solve(
    'if(max(abs(x1-5*pi), abs(x2-5*pi)) < 5*pi, (2+cos(x1/2)*cos(x2/2))^5, -inf)',
  );
  expect(exact.logZ).toBeCloseTo(242.7506, 3);
  const shares = [...Array(8).fill(0.08), ...Array(8).fill(0.04), 0.02, 0.02];
  expect(largestGap(sharesOf(exact), shares)).toBeLessThan(3e-4);
});

test('the answers do not depend on the reference', () => {
  const scene = presetScene('banana');
  const reference = { ...scene.reference, centre: [500, -70], scale: 40 };
  expect(exactAnswers({ ...scene, reference })).toBe(exactAnswers(scene));
});

test('a ring is one mode, and the gap between rings is none', () => {
  const exact = exactAnswers(presetScene('rings'));
  expect(exact.logZ).toBeCloseTo(log(2 * PI * 12 * 0.15 * sqrt(2 * PI)), 4);
  expect(largestGap(sharesOf(exact), [1 / 2, 1 / 3, 1 / 6])).toBeLessThan(1e-4);
  const modeAt = (x, y) => exact.modeOf(Float64Array.of(x, y));
  expect([modeAt(6, 0), modeAt(0, -6), modeAt(2.8, 2.8), modeAt(-2, 0), modeAt(3, 0)]).toEqual([
    0, 0, 1, 2, -1,
  ]);
});

test('the funnel’s moments and draws reach its neck and its mouth', () => {
  const exact = exactAnswers(presetScene('funnel'));
  expect(exact.logZ).toBeCloseTo(log(4 * PI), 4);
  expect(exact.modes).toHaveLength(1);
  expect(largestGap(exact.secondMoment, [Math.exp(2), 4])).toBeLessThan(0.02);
  const draws = exact.draw(20_000, 1);
  const rows = Array.from({ length: draws.count }, (_, i) => pointAt(draws, i));
  const mean = (of) => sum(rows.map(of)) / rows.length;
  expect(mean(([x, y]) => x * x * Math.exp(-y))).toBeCloseTo(1, 1);
  expect(Math.abs(mean(([, y]) => Number(y < -4)) - 0.02275)).toBeLessThan(0.004);
  expect(mean((x) => Number(exact.modeOf(x) < 0))).toBeLessThan(4e-4);
});

test('a bounded density has its marginal, and no draws outside its support', () => {
  const exact = solve('2*log(x) - x - y^2/2');
  const { low, high, density } = exact.marginal(0);
  const gamma = density.map((_, i) => {
    const x = Math.max(0, low + ((high - low) * i) / (density.length - 1));
    return (x * x * Math.exp(-x)) / 2;
  });
  expect(largestGap(density, gamma)).toBeLessThan(5e-4);
  expect(exact.mean[0]).toBeCloseTo(3, 3);
  expect(exact.draw(2000, 1).positions.every((x, at) => at % 2 === 1 || x > 0)).toBe(true);
  expect(exact.modeOf(Float64Array.of(-0.1, 0))).toBe(-1);
});

test('moments that do not exist are NaN', () => {
  const exact = solve('-log(1+x^2) - 1.5*log(1+y^2)');
  expect(Math.abs(exact.logZ - log(2 * PI))).toBeLessThan(2e-4);
  expect([exact.mean[0], ...exact.secondMoment]).toEqual([NaN, NaN, NaN]);
  expect(exact.mean[1]).toBeCloseTo(0, 3);
});

test('quadrature finds all twenty modes of a mixture it knows nothing about', () => {
  const target = createTarget(presetScene('mixture-20').target);
  const exact = quadratureAnswers(target);
  expect(exact.logZ).toBeCloseTo(0, 4);
  expect(largestGap(sharesOf(exact), Array(20).fill(0.05))).toBeLessThan(1e-3);
  const modes = truth['mixture-20'].means.map((mean) => exact.modeOf(Float64Array.from(mean)));
  expect(new Set(modes).size).toBe(20);
  expect(largestGap(exact.modes[modes[0]].centre, truth['mixture-20'].means[0])).toBeLessThan(0.02);
});
