import { mean, quantile, range } from 'd3-array';
import { pointAt, type Points } from '../../numerics/points';
import { isTraced } from '../../view/coordinates';
import { boxAround, padded, union, type Box } from '../../view/viewport';
import type { Contender } from './contender';

export type Axes = readonly [number, number];
export interface Pixels {
  x(value: number): number;
  y(value: number): number;
}

const MOST_DOTS = 3000;
const MOST_TRACES = 120;
/** One path does not darken where it covers itself, so dots are dealt among several. */
const DOT_LAYERS = 6;
/** The share of points at each edge that may fall outside the axes. */
const OUTLIERS = 0.002;

export const isField = ({ scene }: Contender) => isTraced(scene.target);

/** Evenly through the points, since a chain's first draws are not typical of it. */
const spread = ({ count }: Points, most: number) =>
  range(Math.min(count, most)).map((i) => Math.floor((i * count) / Math.min(count, most)));

/** In one dimension the second axis is the order of the draws, from 0 to 1. */
function place(points: Points, index: number, [across, up]: Axes): [number, number] {
  const point = pointAt(points, index);
  return [point[across], points.dimension === 1 ? index / points.count : point[up]];
}

export function dotPaths(points: Points, axes: Axes, { x, y }: Pixels): string[] {
  const paths = range(DOT_LAYERS).map(() => '');
  spread(points, MOST_DOTS).forEach((index, i) => {
    const [across, up] = place(points, index, axes);
    paths[i % DOT_LAYERS] += `M${x(across).toFixed(1)} ${y(up).toFixed(1)}h0`;
  });
  return paths.filter(Boolean);
}

/** A field is zero just beyond its first and last sites. */
export function tracePaths(points: Points, { x, y }: Pixels) {
  return spread(points, MOST_TRACES).map((index) => {
    const values = [0, ...pointAt(points, index), 0];
    const at = (value: number, site: number) => `${x(site).toFixed(1)} ${y(value).toFixed(1)}`;
    return {
      path: `M${values.map(at).join('L')}`,
      phase: mean(values)! < 0 ? 'negative' : 'positive',
    };
  });
}

function spanOf(values: number[]): [number, number] {
  const [low, high] = [quantile(values, OUTLIERS)!, quantile(values, 1 - OUTLIERS)!];
  return low < high ? [low, high] : [low - 1, high + 1];
}

function extentOf(contender: Contender, samples: Points, axes: Axes): Box {
  if (isField(contender)) {
    const values = spread(samples, MOST_TRACES).flatMap((index) => [...pointAt(samples, index)]);
    const reach = 1.15 * Math.max(...spanOf(values).map(Math.abs));
    return { left: 0, right: samples.dimension + 1, bottom: -reach, top: reach };
  }
  const places = spread(samples, MOST_DOTS).map((index) => place(samples, index, axes));
  const [[left, right], [bottom, top]] = [0, 1].map((k) => spanOf(places.map((at) => at[k])));
  const modes = (contender.score?.coverage?.modes ?? []).map(({ centre }) =>
    boxAround(centre[axes[0]], centre[axes[1]] ?? 0.5, 0),
  );
  return padded(modes.reduce(union, { left, right, bottom, top }), 0.07);
}

/** Every plot asks again at each tick of any progress bar. */
const extents = new WeakMap<Points, { axes: Axes; box: Box }>();

/** The part of the plane that holds every contender's modes and nearly all of its points. */
export function boxOf(contenders: Contender[], axes: Axes): Box {
  const boxes = contenders.flatMap((contender) => {
    const { samples } = contender;
    if (!samples) return [];
    if (extents.get(samples)?.axes !== axes)
      extents.set(samples, { axes, box: extentOf(contender, samples, axes) });
    return extents.get(samples)!.box;
  });
  return boxes.length > 0 ? boxes.reduce(union) : boxAround(0, 0, 1);
}
