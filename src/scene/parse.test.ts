import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from './errors';
import { parseScene, parseSceneText } from './parse';
import { PRESETS, presetScene } from './presets';
import { parseNumber, settingPaths, withSetting } from './settings';

test.each(PRESETS)('$name survives a trip through JSON', ({ scene }) => {
  expect(parseSceneText(JSON.stringify(scene))).toEqual(scene);
});

test('settings left out come from the preset, or from the target’s recipe', () => {
  expect(parseScene({ preset: 'allen-cahn', seed: 7 })).toEqual({
    ...presetScene('allen-cahn'),
    seed: 7,
  });
  expect(parseScene({ target: presetScene('allen-cahn').target })).toEqual(
    presetScene('allen-cahn'),
  );
});

test.each([
  [{ preset: 'mixture20' }, 'Did you mean "mixture-20"?'],
  [{ flow: { FINALMOVES: 1 } }, 'Did you mean "flow.finalMoves"?'],
  [{ partciles: 5 }, 'Unknown setting "partciles". Did you mean "particles"?'],
  [{ anneal: { delta: { strat: 1 } } }, 'Did you mean "anneal.delta.start"?'],
  [{ anneal: { weighting: 'jarzinski' } }, 'Did you mean "jarzynski"?'],
  [{ target: { kind: 'allen-kahn' } }, 'Did you mean "allen-cahn"?'],
  [{ target: { modes: [{ mean: [0], sdd: 1, weight: 1 }] } }, 'Did you mean "target.modes.0.sd"?'],
  [{ particles: 3e6 }, 'particles must be at most 2,000,000, not 3000000.'],
  [{ particles: 1.5 }, 'particles must be a whole number, not 1.5.'],
  [{ particles: '10' }, 'particles must be a number, not "10".'],
  [{ preset: 'mixture-100d', samples: 1e6 }, 'samples must be at most 160,000 in 100 dimensions'],
  [{ version: 2, novelty: true }, 'format version 2'],
  [{ reference: { kind: 'field' } }, 'Allen–Cahn target only'],
  [{ preset: 'allen-cahn', kernels: 'tree' }, 'two dimensions only'],
  [
    {
      anneal: {
        lambda: {
          shape: 'custom',
          points: [
            [0, 0],
            [1, 0.5],
          ],
        },
      },
    },
    'must end at λ = 1',
  ],
  [JSON.parse('{"__proto__": {"seed": 3}}'), 'Unknown setting "__proto__"'],
])('%j is refused with its cause', (settings, message) => {
  expect(() => parseScene({ preset: 'mixture-20', ...settings })).toThrow(message);
});

test('any value at any setting gives a scene or an InputError', () => {
  const scene = presetScene('mixture-20');
  const paths = [...settingPaths(scene), 'target', 'anneal', 'anneal.delta', 'target.modes.0'];
  const property = fc.property(
    fc.constantFrom(...paths),
    fc.jsonValue({ maxDepth: 2 }),
    (path, value) => {
      try {
        expect(parseScene(withSetting(scene, path, value)).version).toBe(1);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    },
  );
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test('lowering the dimension shortens the reference’s centre with it', () => {
  const scene = parseScene(
    withSetting(
      presetScene('many-well', { reference: { kind: 'gaussian' } }),
      'target.dimension',
      4,
    ),
  );
  expect(scene.reference.centre).toEqual([2, 0, 2, 0]);
});

test('numbers are read as people type them', () => {
  expect(['0,5', '1e-3', ' −2 ', '.5', '0,001', '1.000'].map((text) => parseNumber(text))).toEqual([
    0.5, 0.001, -2, 0.5, 0.001, 1,
  ]);
  expect(parseNumber('10,000', { whole: true })).toBe(10_000);
  expect(() => parseNumber('10,000')).toThrow('ambiguous');
  for (const text of ['', '0x10', '1e999', '1,2,3', 'NaN'])
    expect(() => parseNumber(text)).toThrow('not a number');
});
