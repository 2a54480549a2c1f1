import { expect, it } from 'vitest';
import { isHidden, PEAK } from './landscape';
import { surfaceOf } from './paint/surface';
import { phaseBands } from './phase-bands';

const box = { left: -5, right: 5, bottom: -5, top: 5 };
const peakAt = (centreX, centreY, sd) => (x, y) =>
  -((x - centreX) ** 2 + (y - centreY) ** 2) / (2 * sd * sd);

it('gives a narrow peak its full height, wherever it falls between the coarse cells', () => {
  const density = peakAt(1.234, -0.777, 0.06);
  const { places, corners } = surfaceOf(
    {
      viewport: { box },
      density,
      project: (x, y) => [x, y, PEAK * Math.exp(density(x, y))],
      palette: { surface: [0, 0, 0], density: [9, 9, 9] },
      options: { orbit: { turn: 0, tilt: 1 } },
    },
    0.004,
  );
  expect(Math.max(...places.filter((_, at) => at % 3 === 2))).toBeGreaterThan(0.99 * PEAK);
  expect(corners.length / 4).toBeLessThan(64 * 64 + 1500);
});

it('hides the ground behind a peak, and not before or beside it', () => {
  const hidden = (turn, x, y) => isHidden(box, { turn, tilt: 0.5 }, peakAt(0, 0, 0.3), x, y);
  expect([hidden(0, 0, 2), hidden(0, 0, -2), hidden(0, 2, 0)]).toEqual([true, false, false]);
  expect([hidden(Math.PI / 2, 2, 0), hidden(Math.PI / 2, 0, 2)]).toEqual([true, false]);
});

it('gives each phase of a field a band that leaves out the gap between them', () => {
  const positions = Float64Array.from(
    { length: 202 },
    (_, i) => (i % 2 ? 1 : -1) * (1 + (i >> 1) / 100),
  );
  const bands = phaseBands({ dimension: 1, count: 202, positions });
  expect(bands.map(({ low, high }) => [low[0], high[0]])).toEqual([
    [expect.closeTo(-1.95), expect.closeTo(-1.05)],
    [expect.closeTo(1.05), expect.closeTo(1.95)],
  ]);
});
