import { ticks, tickStep } from 'd3-array';
import { isVisible, type Sample } from './sample';
import { quantileOf } from './statistics';

export type Range = readonly [low: number, high: number];

export interface Ticks {
  marks: { value: number; text: string }[];
  /** What turns a mark into its value, such as "×10⁻⁶ + 1". Empty if they are the same. */
  suffix: string;
}

const TAIL = 0.005;
/** The farthest points may widen a range by this share of its bulk, on each side. */
const REACH = 0.3;
const MARGIN = 0.05;

/** The bulk of the values, and the outliers that are near it. */
export function rangeOf(values: Float64Array, sample: Sample): Range | null {
  const sorted = values.filter((_, i) => isVisible(sample, i)).sort();
  if (sorted.length === 0) return null;
  const [low, high] = [TAIL, 1 - TAIL].map((share) => quantileOf(sorted, share));
  const reach = REACH * (high - low);
  return [Math.max(sorted[0], low - reach), Math.min(sorted.at(-1)!, high + reach)];
}

/** Holds them all with a margin, and never has zero width. */
export function enclosing(ranges: (Range | null | undefined)[]): Range {
  const ends = ranges.flatMap((range) => range ?? []).filter(Number.isFinite);
  if (ends.length === 0) return [-1, 1];
  const [low, high] = [Math.min(...ends), Math.max(...ends)];
  const isFlat = high - low <= 1e-14 * Math.abs(low);
  const margin = isFlat ? 1e-6 * Math.abs(low) || 1 : MARGIN * (high - low);
  return [low - margin, high + margin];
}

const power = (exponent: number) => Number(`1e${exponent}`);
const exponentOf = (value: number) => Number(value.toExponential().split('e')[1]);
const signed = (text: string) => text.replace('+', '').replaceAll('-', '−');
const raised = (exponent: number) =>
  String(exponent).replace(/./g, (digit) => '⁰¹²³⁴⁵⁶⁷⁸⁹'[Number(digit)] ?? '⁻');

/** The number in the range that has the fewest digits. */
function roundest([low, high]: Range): number {
  for (let digits = 1; digits < 17; digits++) {
    const value = Number(((low + high) / 2).toPrecision(digits));
    if (value >= low && value <= high) return value;
  }
  return low;
}

/** Short labels at any scale: what they all share goes into the axis's title. */
export function ticksOf(range: Range, most: number): Ticks {
  const isFar = Math.abs(range[0]) > 200 * (range[1] - range[0]);
  const origin = isFar ? roundest(range) : 0;
  const [low, high] = [range[0] - origin, range[1] - origin];
  let wanted = most;
  while (wanted > 1 && ticks(low, high, wanted).length > most) wanted -= 0.5;
  while (wanted < 8 && ticks(low, high, wanted).length < 2) wanted += 0.5;
  const step = exponentOf(tickStep(low, high, wanted));
  const size = exponentOf(Math.max(-low, high));
  const exponent = size > 3 || step < -3 ? 3 * Math.round((size + step) / 6) : 0;
  const marks = ticks(low, high, wanted).map((offset) => ({
    value: origin + offset,
    text: signed((offset / power(exponent)).toFixed(Math.max(0, exponent - step))),
  }));
  const factor = exponent === 0 ? '' : `×10${raised(exponent)}`;
  const shift = origin === 0 ? '' : `${origin > 0 ? '+' : '−'} ${signed(`${Math.abs(origin)}`)}`;
  return { marks, suffix: `${factor} ${shift}`.trim() };
}
