import { emptyPoints, pointAt, type Points } from '../numerics/points';
import { randomStream, writeNormalPair } from '../numerics/random';
import type { Scene } from '../scene/schema';

/** The root of x³ = x + 1. Steps of its reciprocal powers fill the square evenly at any count. */
const PLASTIC_NUMBER = 1.324717957244746;

/**
 * Standard Gaussian points. Low-discrepancy ones are spread evenly, under a random shift, in
 * their first two coordinates: each is still exactly Gaussian, and so is any leading subset even.
 */
export function gaussianStarts(
  kind: Scene['flow']['start'],
  count: number,
  dimension: number,
  seed: number,
): Points {
  const random = randomStream(seed, 'flow starts');
  const points = emptyPoints(count, dimension);
  for (let at = 0; at < points.positions.length; at++) points.positions[at] = random.normal();
  if (kind === 'low-discrepancy') {
    const [radial, angular] = [random.uniform(), random.uniform()];
    for (let i = 0; i < count; i++) {
      const u = 1 - ((radial + i / PLASTIC_NUMBER) % 1);
      const v = (angular + i / PLASTIC_NUMBER ** 2) % 1;
      writeNormalPair(u, v, pointAt(points, i), 0);
    }
  }
  return points;
}
