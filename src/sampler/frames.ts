import type { Points } from '../numerics/points';
import type { Reading } from './engine';
import type { Pace } from './pacing';
import { toPositions, type Reference } from './reference';
import type { AnnealFrame, Frame, Observer, Snapshot } from './run-types';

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

export function annealFrame(
  reference: Reference,
  { step, progress, lambda, delta }: Pace,
  reading: Reading,
  {
    logZ,
    resampled,
    shown,
    hasParents,
  }: { logZ: number; resampled: boolean; shown: number; hasParents: boolean },
): AnnealFrame {
  const { ess, acceptance, weightless, logWeights, logMeanWeight } = reading;
  const frame: AnnealFrame = {
    phase: 'anneal',
    step,
    progress,
    lambda,
    delta,
    ess,
    logZ,
    acceptance,
    weightless,
    resampled,
  };
  if (shown > 0) {
    frame.points = {
      ...snapshot(toPositions(reference, firstPoints(reading.coordinates, shown)), shown),
      logWeights: new Float32Array(shown).map((_, i) => logWeights[i] - logMeanWeight),
      parents: hasParents ? reading.parents.slice(0, shown) : undefined,
    };
  }
  return frame;
}
