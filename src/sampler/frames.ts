import type { Points } from '../numerics/points';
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

/** A copy of the first `count` points, times `scale`. */
export function snapshot(points: Points, count: number, scale = 1): Snapshot {
  const positions = new Float32Array(count * points.dimension);
  for (let at = 0; at < positions.length; at++) positions[at] = scale * points.positions[at];
  return { dimension: points.dimension, count, positions };
}
