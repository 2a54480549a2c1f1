import { toPositions, type Reference } from '../targets/reference';
import type { Points } from '../targets/target';
import type { Reading } from './engine';
import type { AnnealSnapshot, Frame, Observer, Snapshot } from './run-types';

export function pointsWanted(
  observer: Observer,
  phase: Frame['phase'],
  step: number,
  isLast: boolean,
  available: number,
): number {
  return Math.min(available, Math.floor(observer.framePoints?.(phase, step, isLast) ?? 0));
}

function firstPoints({ dimension, positions }: Points, count: number): Points {
  return { dimension, count, positions: positions.subarray(0, count * dimension) };
}

/** A copy of the first `count` points, times `scale`. */
export function snapshot(points: Points, count: number, scale = 1): Snapshot {
  const positions = new Float32Array(count * points.dimension);
  for (let at = 0; at < positions.length; at++) positions[at] = scale * points.positions[at];
  return { dimension: points.dimension, count, positions };
}

export function annealSnapshot(
  reference: Reference,
  reading: Reading,
  count: number,
  afterResampling: boolean,
): AnnealSnapshot | undefined {
  if (count === 0) return undefined;
  return {
    ...snapshot(toPositions(reference, firstPoints(reading.coordinates, count)), count),
    logWeights: new Float32Array(count).map(
      (_, i) => reading.logWeights[i] - reading.logMeanWeight,
    ),
    parents: afterResampling ? reading.parents.slice(0, count) : undefined,
  };
}
