import type { Points } from '../numerics/points';
import type { Binning } from './bins';
import type { Observer, Phase, Snapshot } from './run-types';

export function pointsWanted(
  observer: Observer,
  phase: Phase,
  step: number,
  isLast: boolean,
  available: number,
): number {
  return Math.min(available, Math.floor(observer.framePoints?.(phase, step, isLast) ?? 0));
}

/** What to ask of an engine that can bin. The last frame's points all reach the host anyway. */
export function frameWanted(
  observer: Observer,
  place: Binning['place'],
  ...frame: [phase: Phase, step: number, isLast: boolean, available: number]
): { shown: number; binning?: Binning } {
  const [shown, [, , isLast]] = [pointsWanted(observer, ...frame), frame];
  if (isLast || !observer.binning || shown <= observer.binning.beyond) return { shown };
  return { shown: observer.binning.beyond, binning: { drawing: observer.binning.drawing, place } };
}

/** A copy of the first `count` points, times `scale`. */
export function snapshot(points: Points, count: number, scale = 1): Snapshot {
  const positions = new Float32Array(count * points.dimension);
  for (let at = 0; at < positions.length; at++) positions[at] = scale * points.positions[at];
  return { dimension: points.dimension, count, positions };
}
