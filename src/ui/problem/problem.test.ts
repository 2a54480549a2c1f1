import { describe, expect, test } from 'vitest';
import { PRESETS } from '../../scene/presets';
import { sceneFor } from '../../scene/recipes';
import { formulaSpec } from '../../targets/formula/compile';
import { pictureOf } from '../../view/targets/target-views';
import { boxAround } from '../../view/viewport';
import { answersOf, undecided, withUse } from './column-choices';
import { emptiestPlace, roundedTo } from './mixture-edits';
import { shiftsIn, sliderRange } from './slider-range';

const pictureOfFormula = (text) => pictureOf(sceneFor(formulaSpec(text)));
const ringsIn = (path) => path.split('M').length - 1;

describe('pictures', () => {
  test('every preset has one', () => {
    for (const { name, scene } of PRESETS) {
      const { bands, traces } = pictureOf(scene);
      const paths = [...bands, ...traces.map(({ path }) => path)];
      expect(paths.length, name).toBeGreaterThan(0);
      for (const path of paths) expect(path, name).toMatch(/^M[\d. LMZ]+$/);
    }
  });

  test('the view closes in on the mass', () => {
    const { box } = pictureOfFormula('-50*((x - 7)^2 + (y + 4)^2)');
    expect((box.left + box.right) / 2).toBeCloseTo(7, 1);
    expect((box.bottom + box.top) / 2).toBeCloseTo(-4, 1);
    // 99% of the mass lies within 0.303 of the mean.
    expect(box.top - box.bottom).toBeGreaterThan(0.6);
    expect(box.top - box.bottom).toBeLessThan(0.8);
  });

  test('two modes make two outlines, a flat box one, and no mass none', () => {
    expect(ringsIn(pictureOfFormula('-(x^2 - 9)^2 - y^2').bands[0])).toBe(2);
    expect(ringsIn(pictureOfFormula('log(abs(x) < 1 and abs(y) < 2)').bands[0])).toBe(1);
    expect(pictureOfFormula('log(-1 - x^2)').bands).toEqual([]);
  });
});

test('a shift’s slider crosses zero, and a scale’s stops short of it', () => {
  expect(shiftsIn('-(x - m)^2/s^2 + log(1 - w)*y')).toEqual(new Set(['m']));
  expect(sliderRange(1, true)).toEqual({ min: -10, max: 10, step: 0.1 });
  expect(sliderRange(0.15, false)).toEqual({ min: 0.001, max: 0.5, step: 0.001 });
  expect(sliderRange(-400, false)).toEqual({ min: -2000, max: 2000, step: 10 });
});

test('a new mode goes where there is room, at a short number', () => {
  const modes = [{ mean: [-1, -1], sd: 1, weight: 1 }];
  expect(emptiestPlace(modes, boxAround(0, 0, 10))).toEqual([7, 7]);
  expect(roundedTo(0.02, -1.23456)).toBe(-1.23);
});

test('a use belongs to one column, and every coordinate needs one', () => {
  const columns = [2, 3, 5].map((position) => ({ position, name: '', examples: [] }));
  const choose = (...uses) =>
    uses.reduce((all, [index, use]) => withUse(all, index, use), undecided(columns, 2));
  expect(answersOf(choose([0, 0], [1, 0]), 2)).toBeNull();
  expect(answersOf(choose([0, 'weight'], [2, 0], [1, 'log-weight'], [0, 1]), 2)).toEqual({
    columns: [5, 2],
    weightColumn: null,
    logWeightColumn: 3,
  });
});
