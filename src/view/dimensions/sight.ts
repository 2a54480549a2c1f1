import type { Cloud } from '../moment';
import type { Palette } from '../palette';
import { enclosing, rangeOf, type Range } from './axis';
import { project } from './directions';
import type { Guide } from './guide';
import { column, type Labels, type Sample } from './sample';

/** A coordinate's index, or one of `DIRECTION_AXES`. */
export type Axis = number;
export const DIRECTION_AXES = [-1, -2] as const;

/** The points whose place on each of these axes is in its range. */
export type Brush = { axis: Axis; range: Range }[];

export interface Selection {
  /** −1 is the points in no mode. */
  mode: number | null;
  brush: Brush | null;
}

export interface Layer {
  role: Cloud['role'];
  sample: Sample;
  /** How many points `sample` stands for. */
  total: number;
  labels: Labels | null;
  /** Null while nothing is selected. */
  chosen: Uint8Array | null;
}

/** All that the figures of many dimensions show at one time. */
export interface Sight extends Selection {
  names: string[];
  modes: { label: string; share: number }[];
  truth: 'exact' | 'estimated' | null;
  /** A field's two phases keep the colours that they have on the stage. */
  isField: boolean;
  guide: Guide | null;
  /** The first is coloured by mode. A second is drawn over it in outline. */
  layers: Layer[];
  /** True if the first layer's points are labelled by the mode that they end in. */
  isByDestination: boolean;
  /** What the run is doing, in a line. */
  caption: string;
}

/** How a figure is drawn. */
export interface Look {
  palette: Palette;
  font: string;
  unit: number;
  /** In motion, small marks are plain squares, which cost far less to draw. */
  isMoving?: boolean;
}

const placed = new WeakMap<object, WeakMap<Sample, Map<Axis, Placed>>>();

interface Placed {
  values: Float64Array;
  range: Range | null;
}

/** Where a sample's points lie along an axis. A still picture works this out once. */
export function along(sample: Sample, axis: Axis, guide: Guide | null): Placed {
  const owner = axis < 0 ? guide! : sample;
  const samples = placed.get(owner) ?? placed.set(owner, new WeakMap()).get(owner)!;
  const axes = samples.get(sample) ?? samples.set(sample, new Map()).get(sample)!;
  if (!axes.has(axis)) {
    const values = axis < 0 ? project(sample, guide!.directions[-1 - axis]) : column(sample, axis);
    axes.set(axis, { values, range: rangeOf(values, sample) });
  }
  return axes.get(axis)!;
}

/** One point of each mode, so that an axis can reach even those lighter than its tails. */
function firstOfEach(labels: Labels | null): number[] {
  const firsts = new Map<number, number>();
  labels?.forEach((label, i) => label < 0 || firsts.has(label) || firsts.set(label, i));
  return [...firsts.values()];
}

/** It holds the truth and every layer, so it closes in on the target as the points do. */
export function shownRange({ guide, layers }: Sight, axis: Axis): Range {
  const ranges = layers.map(({ sample }) => along(sample, axis, guide).range);
  if (!guide) return enclosing(ranges);
  const { values, range } = along(guide.sample, axis, guide);
  const modes = firstOfEach(guide.labels).map((i): Range => [values[i], values[i]]);
  return enclosing([...ranges, range, ...modes]);
}

/** The points that are in both the selected mode and the brush. */
export function choose(
  { sample, labels }: Pick<Layer, 'sample' | 'labels'>,
  { mode, brush }: Selection,
  guide: Guide | null,
): Uint8Array | null {
  if (mode === null && !brush) return null;
  const limits = (brush ?? []).map(({ axis, range }) => ({ ...along(sample, axis, guide), range }));
  const isBrushed = (i: number) =>
    limits.every(({ values, range }) => values[i] >= range[0] && values[i] <= range[1]);
  return new Uint8Array(sample.count).map((_, i) =>
    Number(sample.weights[i] > 0 && (mode === null || labels?.[i] === mode) && isBrushed(i)),
  );
}
