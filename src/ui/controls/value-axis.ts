import { range } from 'd3-array';
import { formatNumber } from '../../view/format';
import { clamp } from '../../view/viewport';
import type { Axis } from '../widgets/ChartFrame';
import type { CurvePoint, ScheduleCurve, ScheduleName } from './schedule-curve';

/** A plot's vertical axis. Heights run from 0 at the bottom to 1 at the top. */
export interface ValueAxis extends Axis {
  height(value: number): number;
  value(height: number): number;
}

const MOST_TICKS = 4;

/** A factor left free beyond the curve, to drag into. */
const ROOM = 1.5;

const UNIT_AXIS: ValueAxis = {
  domain: [0, 1],
  ticks: [0, 0.5, 1],
  height: (value) => clamp(value, 0, 1),
  value: (height) => clamp(height, 0, 1),
};

/** Whole decades from under `low` to over `high`. Zero is drawn on the floor. */
export function logAxis(low: number, high: number): ValueAxis {
  const top = Math.ceil(Math.log10(high));
  const bottom = Math.min(top - 1, Math.floor(Math.log10(low)));
  const stride = Math.ceil((top - bottom + 1) / MOST_TICKS);
  return {
    domain: [10 ** bottom, 10 ** top],
    log: true,
    ticks: range(top, bottom - 1, -stride).map((power) => 10 ** power),
    height: (value) => clamp((Math.log10(value) - bottom) / (top - bottom), 0, 1),
    value: (height) => 10 ** (bottom + clamp(height, 0, 1) * (top - bottom)),
  };
}

/** A power of ten, short enough for a tick. */
export const formatDecade = (tick: number) =>
  tick < 1e4 ? formatNumber(tick) : tick.toExponential(0).replace('+', '');

/** True for a λ that would hug the floor of a linear axis for much of the run. */
export const suitsLogAxis = (values: CurvePoint[]) =>
  values.length === 0 || values.some(([time, value]) => time >= 0.25 && value < 0.1);

export function axisFor(name: ScheduleName, curve: ScheduleCurve, log: boolean): ValueAxis {
  if (!log) return UNIT_AXIS;
  const values = [...curve.values, ...curve.limit].map(([, value]) => value).filter(Boolean);
  if (values.length === 0) return logAxis(1e-3, 1);
  const [low, high] = [Math.min(...values) / ROOM, Math.max(...values) * ROOM];
  if (name === 'delta') return logAxis(low, high);
  // λ = 0 is drawn on the floor, where a tick would give it another value.
  const axis = logAxis(low, 1);
  return { ...axis, ticks: axis.ticks?.filter((tick) => tick > axis.domain[0]) };
}
