import { describe, expect, test } from 'vitest';
import { modesFound } from '../metrics/coverage';
import { sample } from '../methods/sample';
import { sum } from '../numerics/sums';
import { binPoints } from '../sampler/bins';
import { parseScene } from '../scene/parse';
import { exactAnswers } from '../targets/exact/exact-answers';
import { ENGINES } from '../testing/engines';

const short = { anneal: { steps: 3 }, flow: { steps: 3 } };
const formula = (dimension, text) => ({
  target: { kind: 'formula', dimension, text },
  flow: { steps: 3 },
});
const CASES = [
  ['the plane', 'points', { preset: 'mixture-20', particles: 1500, samples: 1100, ...short }],
  [
    'a rotated field',
    'traces',
    { preset: 'allen-cahn', target: { dimension: 8 }, particles: 500, samples: 300, ...short },
  ],
  [
    'a whitened flow',
    'points',
    { ...formula(3, '-(x1 - 40)^2/50 - (x2 - x1)^2 - 900*x3^2'), particles: 400, samples: 300 },
  ],
  ['a line', 'points', { ...formula(1, '-(x1^2 - 4)^2'), particles: 400, samples: 300 }],
];
const BEYOND = 40;

async function framesOf(engine, scene, binning = undefined) {
  const frames = [];
  await sample(engine, scene, {
    binning,
    framePoints: () => Infinity,
    onFrame: (frame) => frames.push(frame),
  });
  return frames;
}

/** The share of the mass that is in another cell. Rounding moves a point that is on a border. */
const moved = (a, b) => sum(a.map((mass, at) => Math.abs(mass - b[at]))) / 2 / (sum(b) || 1);

describe.each(ENGINES)('$name binning', ({ open }) => {
  test.each(CASES)(
    'of %s agrees with binning every point on the host',
    async (_, drawing, given) => {
      const [engine, scene] = [await open(), parseScene(given)];
      const exact = scene.target.dimension === 3 ? null : exactAnswers(scene);
      const whole = await framesOf(engine, scene);
      const binned = await framesOf(engine, scene, { drawing, beyond: BEYOND });
      const withBins = binned.filter(({ points }) => points.bins);
      // All but the last frame of each phase.
      expect(withBins).toHaveLength(whole.length - 2);
      for (const frame of withBins) {
        const all = whole[binned.indexOf(frame)].points;
        const { bins, positions } = frame.points;
        const wanted = binPoints(all, drawing);
        expect(positions).toEqual(all.positions.slice(0, BEYOND * all.dimension));
        wanted.ranges.forEach(([low, high], axis) => {
          const [ownLow, ownHigh] = bins.ranges[axis];
          expect(Math.hypot(ownLow - low, ownHigh - high) / (high - low)).toBeLessThan(1e-5);
        });
        for (const part of ['marginals', 'images']) {
          expect(bins[part]).toHaveLength(wanted[part].length);
          wanted[part].forEach((mass, k) => expect(moved(bins[part][k], mass)).toBeLessThan(0.02));
        }
        expect(bins.squares / wanted.squares).toBeCloseTo(1, 3);
        if (exact) expect(modesFound(exact, bins.witnesses)).toBe(modesFound(exact, all));
      }
    },
  );
});
