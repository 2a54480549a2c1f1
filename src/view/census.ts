import { binShape, IMAGE_SIZE, type Bins, type Drawing } from '../sampler/bins';
import type { AnnealSnapshot, Snapshot } from '../sampler/run-types';
import type { Curve } from '../targets/exact/exact';
import { smoothedImage, type DensityImage } from './density-image';

type Weighted = Snapshot & Partial<Pick<AnnealSnapshot, 'logWeights' | 'parents'>>;

/** All of a frame's points, binned by weight, where they are too many to keep. */
export interface Census {
  /** Points: one, of the first two coordinates. Traces: the negative phase's, then the positive's. */
  images: DensityImage[];
  /** Points: one for each coordinate. Traces: one, of their means. */
  marginals: Curve[];
  modesFound?: number;
}

export type Counted = Weighted & { census?: Census };

export const censusBytes = (dimension: number) =>
  Math.max(IMAGE_SIZE ** 2, 2 * IMAGE_SIZE * dimension) +
  8 * binShape('points', dimension).knots * dimension;

export const censusOf = (points?: Counted) => points?.census;

/** Bins, smoothed and made small enough to keep. */
export function takeCensus({ ranges, marginals, images, squares }: Bins, drawing: Drawing): Census {
  return {
    images: images.map((mass) => {
      const [bottom, top] = ranges[1];
      const [left, right] =
        drawing === 'traces' ? [0.5, mass.length / IMAGE_SIZE + 0.5] : ranges[0];
      return smoothedImage({ left, right, bottom, top }, mass, squares, drawing === 'points');
    }),
    marginals: marginals.map((mass, axis) => {
      const [low, high] = ranges[axis];
      return {
        low,
        high,
        density: mass.map((share) => (share * (mass.length - 1)) / (high - low)),
      };
    }),
  };
}

/** `most` of the points: the first, which keeps their numbering, or else evenly spaced ones. */
export function keptPoints(points: Weighted, most: number, keepsNumbering: boolean): Weighted {
  const { count, dimension, positions, logWeights, parents } = points;
  const source = (i: number) => (keepsNumbering ? i : Math.floor((i * count) / most));
  return {
    dimension,
    count: most,
    positions: new Float32Array(most * dimension).map(
      (_, at) => positions[source(Math.floor(at / dimension)) * dimension + (at % dimension)],
    ),
    logWeights: logWeights && new Float32Array(most).map((_, i) => logWeights[source(i)]),
    parents: parents?.slice(0, most),
  };
}
