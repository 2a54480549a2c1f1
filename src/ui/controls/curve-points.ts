import { greatest, range } from 'd3-array';
import { curveAt } from '../../sampler/schedules';
import { clamp } from '../../view/viewport';
import type { CurvePoint } from './schedule-curve';
import type { ValueAxis } from './value-axis';

export interface CurveRules {
  /** Times are multiples of 1 / `divisions`. */
  divisions: number;
  /** λ: the ends are pinned, and the curve never falls. */
  rising: boolean;
}

/** A curve under edit, as its handles and tools see it. */
export interface CurveEditing {
  symbol: string;
  clock: 'step' | 'lambda';
  rules: CurveRules;
  points: CurvePoint[];
  selected: number | null;
  select(index: number): void;
  /** Returns a message if the scene refuses the points. */
  change(points: CurvePoint[]): string | null;
}

/** More handles than this could not be told apart under a finger. */
export const MOST_HANDLES = 12;
const MOST_FOR_FIT = 7;
/** In plot heights. */
const TOLERANCE = 0.015;
/** In plot widths. */
const [NARROWEST_GAP, WIDEST_GAP] = [0.06, 0.3];

/** A few of a curve's points, well apart, that joined up look most like all of it. */
export function sketch(curve: CurvePoint[], axis: ValueAxis): CurvePoint[] {
  // A run of one step has one δ.
  if (curve.length === 1) return [[0, curve[0][1]], curve[0]];
  let kept = [curve[0], curve[curve.length - 1]];
  const keep = (point: CurvePoint) => (kept = [...kept, point].sort(([a], [b]) => a - b));
  const miss = ([time, value]: CurvePoint) =>
    Math.abs(axis.height(value) - axis.height(curveAt(kept, time)));
  const room = ([time]: CurvePoint) => Math.min(...kept.map(([at]) => Math.abs(at - time)));
  // A curve leaves zero in a straight line, so a geometric rise needs its first step.
  if (axis.log && curve[0][1] === 0 && curve.length > 2) keep(curve[1]);
  while (kept.length < MOST_FOR_FIT) {
    const worst = greatest(
      curve.filter((point) => room(point) >= NARROWEST_GAP),
      miss,
    );
    if (!worst || miss(worst) < TOLERANCE) break;
    keep(worst);
  }
  for (;;) {
    const loneliest = greatest(curve, room)!;
    if (2 * room(loneliest) <= WIDEST_GAP) return kept;
    keep(loneliest);
  }
}

export const isEnd = (points: CurvePoint[], index: number) =>
  index === 0 || index === points.length - 1;

export const isPinned = (points: CurvePoint[], index: number, { rising }: CurveRules) =>
  rising && isEnd(points, index);

/** Moves a point, but not past its neighbours in time. A rising curve carries them along. */
export function movePoint(
  points: CurvePoint[],
  index: number,
  [time, value]: CurvePoint,
  rules: CurveRules,
): CurvePoint[] {
  if (isPinned(points, index, rules)) return points;
  const free = isEnd(points, index)
    ? undefined
    : snapBetween(time, points[index - 1][0], points[index + 1][0], rules);
  return points.map(([at, old], i) => {
    if (i === index) return [free ?? at, value];
    if (!rules.rising || isEnd(points, i)) return [at, old];
    return [at, i < index ? Math.min(old, value) : Math.max(old, value)];
  });
}

/** Adds a point on the curve, by default in its widest gap. Undefined when there is no room. */
export function addPoint(
  points: CurvePoint[],
  rules: CurveRules,
  time = middleOfWidestGap(points),
): { points: CurvePoint[]; index: number } | undefined {
  const index = points.findIndex(([at]) => at > time);
  if (index < 1 || points.length >= MOST_HANDLES) return undefined;
  const at = snapBetween(time, points[index - 1][0], points[index][0], rules);
  if (at === undefined) return undefined;
  return { points: points.toSpliced(index, 0, [at, curveAt(points, at)]), index };
}

export function removePoint(points: CurvePoint[], index: number): CurvePoint[] {
  return isEnd(points, index) ? points : points.toSpliced(index, 1);
}

function middleOfWidestGap(points: CurvePoint[]): number {
  const widest = greatest(range(1, points.length), (i) => points[i][0] - points[i - 1][0])!;
  return (points[widest - 1][0] + points[widest][0]) / 2;
}

/** The allowed time nearest to `time` that lies strictly between two others. */
function snapBetween(time: number, before: number, after: number, { divisions }: CurveRules) {
  const slack = 1e-6;
  const first = Math.floor(before * divisions + slack) + 1;
  const last = Math.ceil(after * divisions - slack) - 1;
  return first > last ? undefined : clamp(Math.round(time * divisions), first, last) / divisions;
}
