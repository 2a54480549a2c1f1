import { emptyPoints, pointAt, type Points } from '../numerics/points';
import { sum } from '../numerics/sums';
import { fromUserScale } from '../sampler/user-scale';
import type { Target } from '../targets/target';
import type { Cloud } from './cloud';

function gradientsAt(target: Target, points: Points): Float64Array {
  const gradients = emptyPoints(points.count, points.dimension);
  for (let i = 0; i < points.count; i++)
    target.logDensityAndGradient(pointAt(points, i), pointAt(gradients, i));
  return gradients.positions;
}

/** The means of U and V for `size` exact draws: only a point's pair with itself adds anything. */
export function expectedStein(target: Target, given: Points, size: number) {
  const draws = fromUserScale(target, given);
  const steepness = sum(gradientsAt(target, draws).map((slope) => slope * slope)) / draws.count;
  return { u: 0, v: (steepness + draws.dimension) / size };
}

/**
 * The squared kernelised Stein discrepancy under the kernel (1 + r²)^−½. `v` takes all pairs, and
 * `u` leaves out each point's pair with itself, so it is NaN for a single point.
 */
export function steinDiscrepancy(target: Target, given: Cloud): { u: number; v: number } {
  const cloud = fromUserScale(target, given);
  const { count, dimension, positions: x, weights } = cloud;
  const slopes = gradientsAt(target, cloud);

  let apart = 0;
  let alone = 0;
  let pairWeight = 0;
  for (let i = 0, weightBefore = 0; i < count; weightBefore += weights[i++]) {
    const own = i * dimension;
    let row = 0;
    for (let j = 0, other = 0; j < i; j++) {
      let squared = 0;
      let alignment = 0;
      let spread = 0;
      for (let k = 0; k < dimension; k++, other++) {
        const gap = x[own + k] - x[other];
        const ownSlope = slopes[own + k];
        const otherSlope = slopes[other];
        squared += gap * gap;
        alignment += ownSlope * otherSlope;
        spread += (ownSlope - otherSlope) * gap;
      }
      const inverse = 1 / (1 + squared);
      const stein = alignment + inverse * (spread + dimension - 3 * squared * inverse);
      row += weights[j] * Math.sqrt(inverse) * stein;
    }
    apart += 2 * weights[i] * row;
    pairWeight += 2 * weights[i] * weightBefore;
    let steepness = 0;
    for (let k = 0; k < dimension; k++) steepness += slopes[own + k] * slopes[own + k];
    alone += weights[i] * weights[i] * (steepness + dimension);
  }
  return { u: apart / pairWeight, v: apart + alone };
}
