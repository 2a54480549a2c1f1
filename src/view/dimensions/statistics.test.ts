import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { sum } from '../../numerics/sums';
import { pointsFrom } from '../../testing/clouds';
import { enclosing, rangeOf, ticksOf } from './axis';
import { column, sampleOf } from './sample';
import { formatWithin, modeShares, summarise } from './statistics';

const line = (values, logWeights?) =>
  sampleOf(
    pointsFrom(
      values.map((value) => [value]),
      logWeights,
    ),
  );
const counting = (count) => Array.from({ length: count }, (_, i) => i);

describe('the table', () => {
  it('gives the usual mean, sd and quantiles', () => {
    const [{ mean, sd, quantiles }] = summarise(line([8, 1, 4, 2, 16]));
    expect(mean).toBeCloseTo(6.2, 12);
    expect(sd).toBeCloseTo(Math.sqrt(37.2), 12);
    [1.2, 2, 4, 8, 14.4].forEach((value, at) => expect(quantiles[at]).toBeCloseTo(value, 12));
  });

  it('keeps the digits of a narrow coordinate far from zero', () => {
    const step = 2 ** -20;
    const [{ mean, sd }] = summarise(line([-1, 0, 1].map((k) => 1e5 + k * step)));
    expect(mean).toBe(1e5);
    expect(sd / step).toBeCloseTo(1, 12);
  });

  it('follows the weights, and ignores points that have none or are not finite', () => {
    const logWeights = [Math.log(0.3), Math.log(0.7), -60, -Infinity, 0];
    const [{ mean, quantiles }] = summarise(line([0, 10, 1e6, 1e30, NaN], logWeights));
    expect(mean).toBeCloseTo(7, 9);
    expect(quantiles).toEqual([0, 0, 10, 10, 10]);
  });

  it('adds up the weights of tied values', () => {
    const logWeights = [0.2, 0.04, 0.2, 0.3, 0.2, 0.06].map(Math.log);
    expect(summarise(line([5, 1, 5, 2, 9, 9], logWeights))[0].quantiles).toEqual([2, 2, 5, 9, 9]);
  });

  it('covers the chosen points alone', () => {
    const sample = line([1, 2, 30, 50]);
    expect(summarise(sample, Uint8Array.of(0, 0, 1, 1))[0].mean).toBe(40);
    expect(summarise(sample, Uint8Array.of(0, 1, 0, 0))[0].sd).toBeNaN();
    expect(summarise(sample, new Uint8Array(4))).toEqual([]);
    expect(modeShares(sample, Int32Array.of(1, 1, -1, 0), 2)).toEqual([0.25, 0.5, 0.25]);
  });

  it('thins interleaved chains, and weighted rows, fairly', () => {
    const chains = pointsFrom(counting(8000).map((i) => [i % 4]));
    expect(summarise(sampleOf(chains, 2000))[0].mean).toBeCloseTo(1.5, 1);
    const logWeights = counting(8000).map((i) => (i === 77 ? Math.log(7999) : 0));
    const spiked = sampleOf(
      pointsFrom(
        counting(8000).map((i) => [+(i === 77)]),
        logWeights,
      ),
      500,
    );
    expect(summarise(spiked)[0].mean).toBeCloseTo(0.5, 2);
    expect(sum(spiked.weights)).toBeCloseTo(1, 12);
  });

  it.each([
    [1.00000012345, 1e-6, '1.00000012'],
    [50123.4, 2000, '50123'],
    [-1.2345e-6, 1e-6, '−1.23e−6'],
    [-0.0001, 1, '0.00'],
    [3, 0, '3'],
  ])('writes %d ± %d as %s', (value, width, text) => expect(formatWithin(value, width)).toBe(text));
});

describe('an axis', () => {
  it('moves what its labels share into its title', () => {
    const { marks, suffix } = ticksOf([1 - 3e-6, 1 + 3e-6], 3);
    expect([marks.map(({ text }) => text), suffix]).toEqual([['−2', '0', '2'], '×10⁻⁶ + 1']);
    expect(ticksOf([-300.2, -299.8], 3).suffix).toBe('− 300');
    expect(ticksOf([42_000, 58_000], 3).suffix).toBe('×10³');
    expect(ticksOf([-3, 3], 3).suffix).toBe('');
  });

  it('has short, distinct labels that read back as their places, at any scale', () => {
    const number = (text) =>
      Number(
        text
          .replaceAll('−', '-')
          .replace(/[⁻⁰¹²³⁴-⁹]/g, (d) => '0123456789-'['⁰¹²³⁴⁵⁶⁷⁸⁹⁻'.indexOf(d)]),
      );
    const size = fc.integer({ min: -700, max: 600 }).map((power) => 10 ** (power / 100));
    fc.assert(
      fc.property(
        size,
        size,
        fc.constantFrom(-1, 0, 1),
        fc.integer({ min: 2, max: 6 }),
        (far, width, sign, most) => {
          const [low, high] = [sign * far - 0.3 * width, sign * far + 0.7 * width];
          const { marks, suffix } = ticksOf([low, high], most);
          const [, power = '0', shiftSign, shift = '0'] = suffix.match(
            /^(?:×10(\S+))? ?(?:([−+]) (\S+))?$/,
          )!;
          const origin = (shiftSign === '−' ? -1 : 1) * number(shift);
          expect(new Set(marks.map(({ text }) => text)).size).toBe(marks.length);
          expect(marks.length).toBeGreaterThan(1);
          for (const { value, text } of marks) {
            expect(text.length).toBeLessThan(8);
            expect(Math.abs(origin + number(text) * 10 ** number(power) - value)).toBeLessThan(
              0.01 * width,
            );
            expect(Math.abs(value - (low + high) / 2)).toBeLessThan(0.51 * width);
          }
        },
      ),
      { seed: 1, numRuns: 500 },
    );
  });

  it('is not stretched by a runaway, nor collapsed by a constant', () => {
    const sample = line([...counting(1000), 1e30]);
    expect(rangeOf(column(sample, 0), sample)![1]).toBeLessThan(1400);
    for (const value of [0, -7e-9, 1e5]) {
      const [low, high] = enclosing([[value, value], null]);
      expect([low < value, value < high]).toEqual([true, true]);
    }
  });
});
