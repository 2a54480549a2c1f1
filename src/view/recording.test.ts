import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { LIMITS } from '../scene/limits';
import { censusBytes } from './census';
import { followParticle, momentAt } from './moment';
import { appendFrames, indexOfPlace, picturesThatFit, RECORDING_BYTES } from './recording';
import { drawnSubset, pointsToDraw } from './subset';
import { cursorAtPosition, cursorAtTime, positionAtCursor, timeAtCursor } from './timing';

const seeded = { seed: 1, numRuns: 50 };

const line = (values, more = {}) => ({
  dimension: 1,
  count: values.length,
  positions: Float32Array.from(values),
  logWeights: new Float32Array(values.length),
  ...more,
});

const phaseOf = (phase, steps) =>
  Array.from({ length: steps + 1 }, (_, step) => ({
    phase,
    step,
    progress: step / steps,
    lambda: step / steps,
    points: line([step]),
  }));

describe('the recording', () => {
  it('stays within its budget in every dimension', () => {
    for (let dimension = 1; dimension <= LIMITS.dimension; dimension++) {
      const count = pointsToDraw({ target: { kind: 'many-well', dimension } }, 20_000);
      const frameBytes = 4 * count * (dimension + 2) + censusBytes(dimension);
      expect(2 * (picturesThatFit(count, dimension) + 1) * frameBytes).toBeLessThanOrEqual(
        RECORDING_BYTES,
      );
    }
  });

  it('thins evenly, keeping every step’s numbers and both ends of each phase', () => {
    const sizes = [3000, 200, 60, 500].map((max) => fc.integer({ min: 2, max }));
    fc.assert(
      fc.property(...sizes, (annealSteps, flowSteps, capacity, batch) => {
        const all = [...phaseOf('anneal', annealSteps), ...phaseOf('flow', flowSteps)];
        let frames = [];
        for (let at = 0; at < all.length; at += batch)
          frames = appendFrames(frames, all.slice(at, at + batch), capacity);
        expect(frames).toHaveLength(all.length);
        for (const [phase, steps] of [
          ['anneal', annealSteps],
          ['flow', flowSteps],
        ]) {
          const kept = frames.filter((frame) => frame.phase === phase && frame.points);
          expect(kept.length).toBeLessThanOrEqual(capacity + 1);
          expect(kept.length).toBeGreaterThanOrEqual(Math.min(steps, capacity / 2));
          expect([kept[0].step, kept.at(-1).step]).toEqual([0, steps]);
        }
      }),
      seeded,
    );
  });

  it('finds a place in a run of another length, or says it is not there yet', () => {
    const frames = [...phaseOf('anneal', 10), ...phaseOf('flow', 4).slice(0, 2)];
    expect(indexOfPlace({ frames }, { phase: 'anneal', progress: 0.5 })).toBe(5);
    expect(indexOfPlace({ frames }, { phase: 'flow', progress: 0.25 })).toBe(12);
    expect(indexOfPlace({ frames }, { phase: 'flow', progress: 0.5 })).toBe(-1);
  });

  it('maps the cursor to time and to the timeline, and back', () => {
    const run = {
      phases: [
        { phase: 'anneal', share: 0.6 },
        { phase: 'flow', share: 0.4 },
      ],
      frames: [...phaseOf('anneal', 30), ...phaseOf('flow', 8)],
    };
    run.frames[4].resampled = true;
    fc.assert(
      fc.property(fc.double({ min: 0, max: 39, noNaN: true }), (cursor) => {
        expect(cursorAtTime(run, timeAtCursor(run, cursor))).toBeCloseTo(cursor, 9);
        expect(cursorAtPosition(run, positionAtCursor(run, cursor))).toBeCloseTo(cursor, 9);
      }),
      seeded,
    );
    expect(positionAtCursor(run, 39)).toBe(1);
  });

  it('draws a subset from the whole of a sorted file', () => {
    const positions = Float64Array.from({ length: 1000 }, (_, i) => i);
    expect([...drawnSubset({ dimension: 1, count: 1000, positions }, 4).positions]).toEqual([
      0, 250, 500, 750,
    ]);
  });
});

describe('a moment', () => {
  const frames = [
    { phase: 'anneal', step: 0, lambda: 0.01, resampled: true, points: line([0, 10, 20]) },
    {
      phase: 'anneal',
      step: 1,
      lambda: 0.04,
      points: line([2, 22, 18], { parents: Uint32Array.of(0, 2, 2) }),
    },
    { phase: 'anneal', step: 2, lambda: 0.2 },
    { phase: 'anneal', step: 3, lambda: 1, points: line([4, 30, 10]) },
  ];

  it('starts each copy at its parent, and names the dropped', () => {
    const { cloud, resampling } = momentAt({ frames }, 0.1);
    expect([...cloud.positions]).toEqual([0, 20, 20]);
    expect([...resampling.copies]).toEqual([0, 1, 1]);
    expect(resampling.dropped).toEqual([1]);
  });

  it('glides over a thinned step', () => {
    const { cloud, lambda } = momentAt({ frames }, 2);
    expect([...cloud.positions]).toEqual([3, 26, 14]);
    expect(lambda).toBeCloseTo(0.2);
  });

  it('is nothing before the first frame', () => {
    expect(momentAt({ frames: [] }, 0)).toBeNull();
  });

  it('follows a particle through resampling, both ways', () => {
    expect([0, 1, 2].map((index) => followParticle(frames, index, 0, 3))).toEqual([0, -1, 1]);
    expect([0, 1, 2].map((index) => followParticle(frames, index, 3, 0))).toEqual([0, 2, 2]);
  });
});
