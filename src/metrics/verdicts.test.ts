import { describe, expect, test } from 'vitest';
import { presetScene } from '../scene/presets';
import { sceneFor } from '../scene/recipes';
import { exactAnswers } from '../targets/exact/exact-answers';
import { formulaSpec } from '../targets/formula/compile';
import { pointsFrom, randomCloud } from '../testing/clouds';
import { DRAWABLE, drawsOf } from '../testing/drawable.js';
import { score } from './score';

const typed = (text) => sceneFor(formulaSpec(text));
/** Points made from standard Gaussian ones. */
const shaped = (count, dimension, change, seed = 1) => {
  const { positions } = randomCloud(seed, count, dimension);
  const row = (i) => [...positions.subarray(i * dimension, (i + 1) * dimension)];
  return pointsFrom(Array.from({ length: count }, (_, i) => change(row(i), i)));
};
const QUICK = { metrics: ['meanError'] } as const;

describe('spread and shape', () => {
  const correlated = typed('-(x^2 - 1.8*x*y + y^2) / (2*0.19)');
  const verdictOn = (scene, points) => score(scene, points, QUICK).verdict;
  const warning = (text) => ({ level: 'warning', text: expect.stringMatching(text) });

  test('independent coordinates of sd 0.44 are too narrow for a correlated Gaussian', () => {
    const points = shaped(2000, 2, (z) => z.map((value) => 0.44 * value));
    expect(verdictOn(correlated, points)).toEqual(warning(/too narrow: in x\d it is 0\.4\d times/));
  });

  test('right marginals do not hide a wrong correlation', () => {
    const withCorrelation = (r) =>
      shaped(2000, 2, ([a, b]) => [a, r * a + Math.sqrt(1 - r * r) * b]);
    expect(verdictOn(correlated, withCorrelation(0.9)).level).toBe('good');
    expect(verdictOn(correlated, withCorrelation(0.97))).toEqual(warning(/too narrow/));
  });

  test('both modes with their true shares, at 0.3 of their width, are too narrow', () => {
    const scene = typed('log(0.3*exp(-2*(x+2)^2) + 0.7*exp(-2*(x-2)^2)) - y^2/2');
    const atWidth = (width) =>
      shaped(2000, 2, ([a, b], i) => [(i < 600 ? -2 : 2) + 0.5 * width * a, width * b]);
    expect(verdictOn(scene, atWidth(1)).level).toBe('good');
    expect(verdictOn(scene, atWidth(0.3))).toEqual(warning(/too narrow/));
    expect(verdictOn(scene, atWidth(0.7))).toEqual(warning(/too narrow/));
  });

  test('one narrow mode among many is named', () => {
    const scene = presetScene('mixture-20');
    const { modes } = exactAnswers(scene);
    const points = shaped(6000, 2, (z, i) =>
      modes[i % 20].centre.map((centre, k) => centre + (i % 20 === 6 ? 0.04 : 0.1) * z[k]),
    );
    expect(verdictOn(scene, points)).toEqual(warning(/“Mode 7” the spread is too narrow/));
  });

  test.each(['funnel', 'rings', 'banana', 'many-well', 'mixture-100d'])(
    'exact draws of %s are good',
    (name) => {
      const scene = presetScene(name);
      for (const seed of [1, 2, 3])
        expect(verdictOn(scene, exactAnswers(scene).draw(1000, seed)).level).toBe('good');
    },
  );
});

describe('modes far from the origin', () => {
  const scoreOn = (name, fault = {}) =>
    score(typed(DRAWABLE[name].text), drawsOf(name, 2000, 1, fault), QUICK);

  test('exact draws of the egg-box are good, with 18 modes', () => {
    expect(scoreOn('egg-box')).toMatchObject({
      truth: 'exact',
      verdict: { level: 'good' },
      coverage: { modesFound: 18, modeCount: 18 },
    });
  });

  test('the mode at the origin alone misses half the mass', () => {
    expect(scoreOn('far mode', { lacksMode: true }).verdict).toEqual({
      level: 'bad',
      text: '1 of 2 modes found: 50% of the mass is missed.',
    });
  });
});
