import { expect, test } from 'vitest';
import { pointAt } from '../../numerics/points';
import { createTarget } from '../../targets/create-target';
import { formulaSpec } from '../../targets/formula/compile';
import { randomCloud } from '../../testing/clouds';
import { DRAWABLE, drawsOf } from '../../testing/drawable.js';
import { chartModes } from './chart-modes';

const rowsOf = (points) => Array.from({ length: points.count }, (_, i) => pointAt(points, i));
const chartOf = (text, draws) => chartModes(createTarget(formulaSpec(text)), draws, () => {});
/** 400 points in 3-D, made from standard Gaussian ones in 4-D. */
const made = (change, seed = 1) =>
  rowsOf(randomCloud(seed, 400, 4)).map((z, i) => Float64Array.from(change([...z], i)));
const onRing = (radius, [a, b, c, d]) => {
  const scale = (radius + 0.1 * c) / Math.hypot(a, b);
  return [a * scale, b * scale, d];
};
const ring = (radius) => `-50*(sqrt(x1^2+x2^2)-${radius})^2`;

test.each(['mixed scales', 'spike on slab', 'funnel', 'shells', 'log-gamma', 'many-well'])(
  '%s has its number of modes',
  async (name) => {
    const { text, modes } = DRAWABLE[name];
    const chart = await chartOf(text, rowsOf(drawsOf(name, 300, 1)));
    expect(chart && chart.peaks.length).toBe(modes);
  },
);

test.each([
  ['a ring', `${ring(4)} - x3^2/2`, (z) => onRing(4, z)],
  ['a curved ridge', '-x1^2/2 - 50*(x2-x1^2)^2 - x3^2/2', ([a, b, c]) => [a, a * a + 0.1 * b, c]],
  [
    'two bumps with hardly a dip',
    'logsumexp(-(x1-1.15)^2/2, -(x1+1.15)^2/2) - x2^2/2 - x3^2/2',
    ([a, b, c], i) => [a + (i % 2 ? 1.15 : -1.15), b, c],
  ],
])('%s is one mode', async (_, text, change) => {
  expect((await chartOf(text, made(change))).peaks).toHaveLength(1);
});

test.each([
  [
    'one ring inside another',
    `logsumexp(${ring(2)}, ${ring(5)}) - x3^2/2`,
    (z, i) => onRing(i % 2 ? 2 : 5, z),
  ],
  [
    'slanted ridges side by side',
    'logsumexp(-50*(x2-x1-0.5)^2, -50*(x2-x1+0.5)^2) - x1^2/18 - x3^2/2',
    ([a, b, c], i) => [3 * a, 3 * a + 0.1 * b + (i % 2) - 0.5, c],
  ],
])('%s: two modes, and fresh points go to their own', async (_, text, change) => {
  const { peaks, sort } = await chartOf(text, made(change));
  expect(peaks).toHaveLength(2);
  const alike = made(change, 2).filter((x, i) => sort(x) === i % 2).length;
  expect(Math.min(alike, 400 - alike)).toBeLessThan(16);
});
