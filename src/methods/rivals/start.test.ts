import { expect, test } from 'vitest';
import { randomStream } from '../../numerics/random';
import { triangleOf } from '../../numerics/triangular';
import { createMixture } from '../../sampler/mixture-reference';
import { createReference, logReferenceDensity, toCoordinates } from '../../sampler/reference';
import { presetScene } from '../../scene/presets';
import { mixtureStart } from './fitted-start';
import { gaussianStart } from './start';

const field = createReference(presetScene('allen-cahn', { reference: { centre: [0.3, -1] } }));
const mixture = createMixture([
  { logMass: 0, mean: Float64Array.of(1, 0), scale: triangleOf(2, Float64Array.of(1, 0, 0.7, 2)) },
  { logMass: 1, mean: Float64Array.of(0, 2), scale: triangleOf(2, Float64Array.of(2, 0, -1, 1)) },
]);

test.each([
  ['a field', gaussianStart(field), 64],
  ['a fitted mixture', mixtureStart(mixture, 1), 2],
])('the gradient of %s is its finite difference', (_, start, dimension) => {
  const [x, gradient] = [new Float64Array(dimension), new Float64Array(dimension)];
  start.draw(randomStream(1, 'test start'), x);
  expect(start.logDensityAndGradient(x, gradient)).toBe(start.logDensity(x));
  gradient.forEach((slope, k) => {
    const [above, below] = [1e-5, -1e-5].map((h) => start.logDensity(x.with(k, x[k] + h)));
    expect(slope).toBeCloseTo((above - below) / 2e-5, 5);
  });
});

test('a field’s density is the same from its few precision entries as from its basis', () => {
  const positions = new Float64Array(64).map((_, k) => Math.sin(k * k));
  const u = toCoordinates(field, { count: 1, dimension: 64, positions }).positions;
  expect(gaussianStart(field).logDensity(positions)).toBeCloseTo(logReferenceDensity(field, u), 7);
});
