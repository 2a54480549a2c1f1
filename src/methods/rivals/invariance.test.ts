import { describe, expect, test } from 'vitest';
import { randomStream } from '../../numerics/random';
import { triangleOf } from '../../numerics/triangular';
import { createProblem } from '../../sampler/problem';
import { parseScene } from '../../scene/parse';
import { formulaSpec } from '../../targets/formula/compile';
import { mean } from '../../testing/statistics';
import { ensembleChains } from '../ensemble/run';
import { malaKernel } from '../mala/run';
import { createSlicer } from '../nested/slice';
import { nutsKernel } from '../nuts/run';
import { rwmKernel } from '../rwm/run';
import { Metric } from './metric';
import { gaussianStart } from './start';
import { createHamiltonianMove, temperedAt } from './tempered';

const COUNT = 12_000;
/** Fits the target badly, so that a wrong acceptance rule has room to show. */
const METRIC = new Metric(triangleOf(2, Float64Array.of(1.1, 0, -0.4, 0.7)));

function rivalOn(formula, changes = {}) {
  const scene = parseScene({
    target: formulaSpec(formula),
    reference: { kind: 'gaussian', scale: 1 },
    ...changes,
  });
  const { target, reference } = createProblem(scene);
  const random = randomStream(5, 'test invariance');
  return { scene, target, random, start: gaussianStart(reference), left: () => 1e9 };
}

/** eˣ is exponential, and y is x plus a standard Gaussian. */
const SKEWED = 'x - exp(x) - (y - x)^2/2';

const exactDraws = ({ random }) =>
  Array.from({ length: COUNT }, () => {
    const x = Math.log(-Math.log(random.uniform()));
    return Float64Array.of(x, x + random.normal());
  });

/** Kolmogorov's statistic is above 1.95 once in a thousand times. */
function expectUniform(values) {
  const sorted = Float64Array.from(values).sort();
  const gap = sorted.reduce(
    (most, u, i) => Math.max(most, Math.abs(u - (i + 0.5) / sorted.length)),
    0,
  );
  expect(gap * Math.sqrt(sorted.length)).toBeLessThan(1.95);
}

function expectStandard(values) {
  const error = 1 / Math.sqrt(values.length);
  expect(Math.abs(mean(values))).toBeLessThan(3.5 * error);
  expect(Math.abs(mean(values.map((z) => z * z)) - 1)).toBeLessThan(3.5 * Math.SQRT2 * error);
}

function expectSkewed(points, before) {
  expectUniform(points.map(([x]) => Math.exp(-Math.exp(x))));
  expectStandard(points.map(([x, y]) => y - x));
  expect(mean(points.map(([x], i) => Math.abs(x - before[i][0])))).toBeGreaterThan(0.4);
}

describe('exact draws stay exact under', () => {
  test.each([
    ['rwm', rwmKernel, 1.5, 8],
    ['mala', malaKernel, 1.1, 8],
    ['nuts', (rival) => nutsKernel(rival).kernel, 0.6, 3],
  ])('%s', (_, create, step, moves) => {
    const rival = rivalOn(SKEWED);
    const kernel = create(rival);
    const before = exactDraws(rival);
    const after = before.map((x) => {
      const state = { x: x.slice(), gradient: x.slice(), logDensity: 0 };
      state.logDensity = rival.target.logDensityAndGradient(state.x, state.gradient);
      for (let move = 0; move < moves; move++) kernel.move(state, step, METRIC, {});
      return state.x;
    });
    expectSkewed(after, before);
  });

  test.each(['stretch', 'differential'])('the ensemble’s %s move', (moves) => {
    const rival = rivalOn(SKEWED, { ensemble: { moves } });
    const before = exactDraws(rival);
    const walkers = before.map((x) => ({ x: x.slice(), logTarget: rival.target.logDensity(x) }));
    const chains = ensembleChains(rival, walkers);
    for (let move = 0; move < 10 * COUNT; move++) chains.move(move % COUNT, false, false);
    expectSkewed(chains.positions, before);
  });

  test('the tempered Hamiltonian move, part of the way along the path', () => {
    // A quarter of the way from N(0, 1) to N(2, 1/9) is N(3/2, 1/3).
    const rival = rivalOn('-9*(x - 2)^2/2 - y^2/2');
    const move = createHamiltonianMove(rival);
    const after = Array.from({ length: COUNT }, () => {
      const x = Float64Array.of(1.5 + rival.random.normal() / Math.sqrt(3), rival.random.normal());
      const state = temperedAt(rival, x);
      for (let turn = 0; turn < 4; turn++) move(state, 0.25, 0.7, METRIC);
      return state.x;
    });
    expectStandard(after.map(([x]) => (x - 1.5) * Math.sqrt(3)));
    expectStandard(after.map(([, y]) => y));
  });

  test('slice moves inside a contour', () => {
    // The level is −r²/2 + log 2π, so this contour is the disc of radius 2.
    const rival = rivalOn('-x^2 - y^2');
    const halfSquare = ({ x }) => (x[0] ** 2 + x[1] ** 2) / 2;
    const live = Array.from({ length: COUNT }, () => ({
      x: new Float64Array(2).map(rival.random.normal),
    })).filter((point) => halfSquare(point) < 2);
    const slice = createSlicer(rival);
    const after = live.map((parent) => {
      const point = { x: parent.x.slice() };
      for (let turn = 0; turn < 4; turn++) slice(point, parent, live, Math.log(2 * Math.PI) - 2);
      return point;
    });
    expectUniform(after.map((point) => Math.expm1(-halfSquare(point)) / Math.expm1(-2)));
    expect(Math.abs(mean(after.map(({ x }, i) => x[0] * live[i].x[0])))).toBeLessThan(0.15);
  });
});
