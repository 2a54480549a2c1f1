import { normalisedWeights, type Points, type WeightedPoints } from '../numerics/points';
import type { AnnealSnapshot } from '../sampler/run-types';
import type { Scene } from '../scene/schema';
import { isTraced, shownDimension } from './coordinates';

const MOST_TRACES = 400;

const MOST_COORDINATES = 200_000;

/** How many of a run's points are kept, to be drawn one by one. A census covers the rest. */
export function pointsToDraw(scene: Pick<Scene, 'target'>, dots: number): number {
  return Math.min(
    isTraced(scene.target) ? MOST_TRACES : dots,
    Math.floor(MOST_COORDINATES / shownDimension(scene.target)),
  );
}

/** At most `most` evenly spaced points, since a file may be sorted. Their mean weight is 1. */
export function drawnSubset(points: Points | WeightedPoints, most: number): AnnealSnapshot {
  const { dimension } = points;
  const count = Math.min(most, points.count);
  const positions = new Float32Array(count * dimension);
  const logWeights = new Float64Array(count);
  for (let i = 0; i < count; i++) {
    const from = Math.floor((i * points.count) / count);
    positions.set(
      points.positions.subarray(from * dimension, (from + 1) * dimension),
      i * dimension,
    );
    if ('logWeights' in points) logWeights[i] = points.logWeights[from];
  }
  const scaled = Float32Array.from(normalisedWeights(logWeights), (w) => Math.log(w * count));
  return { dimension, count, positions, logWeights: scaled };
}
