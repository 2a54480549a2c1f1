import { expect, test } from 'vitest';
import { parseScene } from './parse';
import { PRESETS } from './presets';
import { handTunedScene, tunedScene } from './tuning';

const target = { kind: 'formula', text: '-x^2 - y^2' };

test.each([
  [{ target }, 'fitted'],
  [{ target, particles: 10, flow: { steps: 5 } }, 'fitted'],
  [
    { target: { kind: 'mixture', dimension: 1, modes: [{ mean: [0], sd: 1, weight: 1 }] } },
    'fitted',
  ],
  [{ target, reference: { scale: 3 } }, 'gaussian'],
  [{ target, anneal: { moves: 3 } }, 'gaussian'],
  [{ target, reference: { kind: 'fitted' }, anneal: { moves: 3 } }, 'fitted'],
  [{ preset: 'banana' }, 'fitted'],
  [{ preset: 'mixture-20' }, 'gaussian'],
  [{ preset: 'allen-cahn' }, 'field'],
])('%j gets a %s reference', (partial, kind) => {
  expect(parseScene(partial).reference.kind).toBe(kind);
});

test('a partial scene that sets a gallery preset’s schedule means what it did', () => {
  const { reference, anneal } = parseScene({ preset: 'mixture-40', anneal: { steps: 80 } });
  expect(reference).toEqual({ kind: 'gaussian', centre: [], scale: 25 });
  expect(anneal).toMatchObject({ steps: 80, lambda: { shape: 'precision' } });
});

test.each(PRESETS)('$name can be tuned, and set by hand again', ({ scene }) => {
  const tuned = parseScene(tunedScene(scene));
  expect([tuned.reference.kind, tuned.anneal.lambda.shape]).toEqual(['fitted', 'adaptive']);
  expect(parseScene(handTunedScene(tuned)).reference.kind).not.toBe('fitted');
});
