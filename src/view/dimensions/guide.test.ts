import { describe, expect, it } from 'vitest';
import { randomStream } from '../../numerics/random';
import { dot } from '../../numerics/sums';
import { pointsFrom } from '../../testing/clouds';
import { describeDirection, project } from './directions';
import { dottedRows } from './draw-dots';
import { guideOf } from './guide';
import { brushOf, cornerPanels, pixelX, pixelY } from './panels';
import { sampleOf } from './sample';
import { choose, shownRange } from './sight';
import { summarise } from './statistics';

/** Point i is in mode i % modes, and is `place` of that mode and some standard normals. */
function guided(count, dimension, modes, place) {
  const random = randomStream(3, 'test');
  const labels = new Int32Array(count).map((_, i) => i % modes);
  const rows = [...labels].map((mode) =>
    place(
      Array.from({ length: dimension }, () => random.normal()),
      mode,
    ),
  );
  return guideOf(sampleOf(pointsFrom(rows)), modes > 1 ? labels : null);
}

function alongIn({ sample, labels }, direction, mode) {
  const projected = { ...sample, dimension: 1, positions: project(sample, direction) };
  return summarise(
    projected,
    Uint8Array.from(labels, (label) => +(label === mode)),
  )[0];
}

describe('the separating directions', () => {
  it('find Fisher’s direction, which is not the line between the means, at any scale', () => {
    // With correlation 0.9 and a gap of (2, 0), the modes are 2 / √0.19 sds apart along (1, −0.9).
    const guide = guided(4000, 4, 2, ([a, b, c, d], mode) => [
      1 + 1e-6 * (a + 2 * mode),
      1e5 * (0.9 * a + Math.sqrt(0.19) * b),
      1e3 * c,
      d,
    ]);
    const [first, second] = guide.directions;
    const [near, far] = [0, 1].map((mode) => alongIn(guide, first, mode));
    expect(Math.abs(far.mean - near.mean - 2 / Math.sqrt(0.19))).toBeLessThan(0.2);
    expect(near.sd).toBeCloseTo(1, 1);
    expect(
      dot(first.loadings, Float64Array.of(1, -0.9, 0, 0)) / Math.hypot(1, 0.9),
    ).toBeGreaterThan(0.999);
    expect([first.separates, second.separates]).toEqual([true, false]);
    expect(describeDirection(first, ['a', 'b', 'c', 'd'])).toBe('mostly a, b');
  });

  it('keep near modes apart when others are far away', () => {
    const centres = [
      [0, 0, 0],
      [8, 0, 0],
      [16, 0, 0],
      [24, 0, 0],
      [0, 300, 0],
      [0, 300, 100],
    ];
    const guide = guided(1200, 3, 6, (z, mode) => z.map((value, k) => value + centres[mode][k]));
    const gaps = guide.directions.map(
      (way) => alongIn(guide, way, 1).mean - alongIn(guide, way, 0).mean,
    );
    expect(Math.hypot(...gaps)).toBeGreaterThan(7);
  });

  it('are the principal components when there are no modes', () => {
    const { directions } = guided(2000, 4, 1, ([a, b, c, d]) => [c, 100 * a, d, a + 0.1 * b]);
    expect(directions[0].separates).toBe(false);
    expect(dot(directions[0].loadings, Float64Array.of(0, 1, 0, 1)) / Math.SQRT2).toBeGreaterThan(
      0.99,
    );
  });

  it('stay finite with constants, copies and fewer points than coordinates', () => {
    for (const count of [1, 4, 200]) {
      const guide = guided(count, 6, 2, ([a, b, c], mode) => [a, a, 7, mode, b, c]);
      for (const direction of guide.directions)
        expect(project(guide.sample, direction).every(Number.isFinite)).toBe(true);
      expect(guide.ranked.toSorted()).toEqual([0, 1, 2, 3, 4, 5]);
    }
  });
});

it('picks the coordinates that part the modes, then the odd ones, out of 100', () => {
  const { ranked } = guided(1500, 100, 4, (z, mode) => {
    for (const k of [40, 41, 42]) z[k] += 12 * (mode % 2);
    z[93] = 1e-6 * (z[93] + 9 * (mode >> 1));
    z[70] = Math.exp(z[70]);
    return z;
  });
  expect(ranked.slice(0, 2)).toEqual([40, 93]);
  expect(ranked.slice(2, 5).toSorted()).toEqual([41, 42, 70]);
  expect(ranked.slice(5)).toEqual([0, 1, 2]);
});

describe('a sight', () => {
  const guide = guided(600, 3, 2, (z, mode) => z.map((value) => value + 20 * mode));
  const sample = sampleOf(
    pointsFrom([
      [0, 0, 0],
      [1, 2, 0],
      [2, -2, 0],
      [1, 2, 1],
    ]),
  );
  const layer = { sample, labels: Int32Array.of(0, 0, 0, -1), chosen: null };
  const sight = { guide, names: ['a', 'b', 'c'], layers: [layer] };

  it('keeps room for a mode that the points miss', () => {
    expect(shownRange(sight, 0)[1]).toBeGreaterThan(22);
  });

  it('selects the points under a drag, and of those the mode’s', () => {
    const panel = cornerPanels(sight, [0, 1], { width: 400, height: 400, unit: 1 })[1];
    const corner = (x, y) => [pixelX(panel, x), pixelY(panel, y)];
    const brush = brushOf(panel, corner(1.5, 1), corner(0.5, 3));
    expect([...choose(layer, { mode: null, brush }, guide)]).toEqual([0, 1, 0, 1]);
    expect([...choose(layer, { mode: 0, brush }, guide)]).toEqual([0, 1, 0, 0]);
    expect(
      brushOf(panel, [0, 0], corner(1, 1)).map(({ range }) => range.map(Number.isFinite)),
    ).toEqual([
      [false, true],
      [true, false],
    ]);
  });

  it('draws a rare mode even when it draws few of the points', () => {
    const labels = new Int32Array(600).map((_, i) => +(i === 301));
    const rows = dottedRows({ sample: guide.sample, labels, chosen: null }, 30);
    expect(rows).toContain(301);
    expect(rows.length).toBeLessThan(40);
  });
});
