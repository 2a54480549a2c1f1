import fc from 'fast-check';
import { expect, test } from 'vitest';
import { curveAt } from '../../sampler/schedules';
import { parseScene } from '../../scene/parse';
import { presetScene } from '../../scene/presets';
import { addPoint, movePoint, removePoint, sketch } from './curve-points';
import { scheduleCurve, withCurve } from './schedule-curve';
import { logAxis } from './value-axis';

const scene = presetScene('mixture-20');
const axis = logAxis(1e-5, 1);
const { values, divisions } = scheduleCurve(scene, 'lambda');
const rules = { divisions, rising: true };

test('a few handles trace a named shape closely', () => {
  const handles = sketch(values, axis);
  expect(handles.length).toBeLessThanOrEqual(10);
  for (const [time, value] of values)
    expect(Math.abs(axis.height(curveAt(handles, time)) - axis.height(value))).toBeLessThan(0.03);
});

test('adding a point leaves the curve as it was', () => {
  const handles = sketch(values, axis);
  const { points } = addPoint(handles, rules);
  expect(points).toHaveLength(handles.length + 1);
  for (const [time] of values)
    expect(curveAt(points, time)).toBeCloseTo(curveAt(handles, time), 12);
});

test('any edits leave a valid λ that never falls', () => {
  const share = fc.double({ min: -0.5, max: 1.5, noNaN: true });
  const edit = fc.tuple(fc.constantFrom('move', 'add', 'remove'), fc.nat(), share, share);
  fc.assert(
    fc.property(fc.array(edit, { maxLength: 30 }), (edits) => {
      let points = sketch(values, axis);
      for (const [action, pick, time, height] of edits) {
        const index = pick % points.length;
        if (action === 'move') points = movePoint(points, index, [time, axis.value(height)], rules);
        else if (action === 'add') points = addPoint(points, rules, time)?.points ?? points;
        else points = removePoint(points, index);
      }
      const lambdas = parseScene(withCurve(scene, 'lambda', points)).anneal.lambda.points.map(
        ([, value]) => value,
      );
      expect(lambdas).toEqual(lambdas.toSorted((a, b) => a - b));
    }),
    { seed: 1, numRuns: 60 },
  );
});
