import { expect, it } from 'vitest';
import { sceneFor } from '../scene/recipes';
import { annealedDensity } from './backdrop';
import { ellipseOf, fittedDensity, onEllipse } from './ellipses';
import { figureOf } from './figure-of';
import { measureBackdrop } from './measure-backdrop';
import { DEFAULT_STAGE_OPTIONS } from './stage-options';

const component = (weight, mean, covariance) => ({
  weight,
  mean: Float64Array.from(mean),
  covariance: Float64Array.from(covariance),
});
const formula = (text, dimension = 2) =>
  sceneFor({ kind: 'formula', dimension, text, parameters: {} });

it('outlines a component where its Student t density has fallen as two sds make it', () => {
  const tilted = component(1, [1, 5, -2], [4, 0, -1.8, 0, 9, 0, -1.8, 0, 1]);
  const density = fittedDensity({ components: [tilted], degrees: 8 }, [2, 0]);
  for (const angle of [0, 1, 2, 4]) {
    const [z, x] = onEllipse(ellipseOf(tilted, [2, 0]), 2, angle);
    const [u, v] = [x - 1, z + 2];
    expect((u * u + 3.6 * u * v + 4 * v * v) / 0.76).toBeCloseTo(4);
    expect(density(z, x) - density(-2, 1)).toBeCloseTo(-5 * Math.log(1.5));
  }
});

it('anneals from the fitted reference, not from the scene’s Gaussian', () => {
  const backdrop = measureBackdrop(formula('-((x-3)^2 + y^2)/2'), null, [0, 1], null);
  const fitted = { components: [component(1, [1, 0], [1, 0, 0, 1])], degrees: 1e6 };
  const density = annealedDensity(backdrop, 0.5, fitted);
  expect([density(2, 0), density(0, 0)]).toEqual([expect.closeTo(0, 1), expect.closeTo(-2, 1)]);
});

it.each([
  [1e-6, 1e-6],
  [1e5, 1e5],
  [1e-6, 1e5],
])('frames mass of sds %d and %d, with no exact answer', (sdX, sdY) => {
  const mean = [20 * sdX, -7 * sdY, 0];
  const components = [component(1, mean, [sdX ** 2, 0, 0, 0, sdY ** 2, 0, 0, 0, 1])];
  const points = { dimension: 3, count: 1, positions: Float32Array.from(mean) };
  const frames = [
    { phase: 'survey', stage: 'fit', step: 0, progress: 1, components, degrees: 8, points },
  ];
  const run = { scene: formula('x1 + x2 + x3', 3), method: 'almc-ode', status: 'running', frames };
  const { viewport } = figureOf({
    run,
    cursor: 0,
    options: DEFAULT_STAGE_OPTIONS,
    width: 800,
    height: 600,
    unit: 1,
  });
  for (const pixelsPerSd of [viewport.pixelsPerUnit * sdX, viewport.pixelsPerUnitUp * sdY]) {
    expect(pixelsPerSd).toBeGreaterThan(60);
    expect(pixelsPerSd).toBeLessThan(150);
  }
  expect(viewport.pixelX(mean[0])).toBeCloseTo(viewport.plot.x + viewport.plot.width / 2, 0);
});
