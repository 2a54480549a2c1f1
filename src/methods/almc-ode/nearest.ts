import type { Points, WeightedPoints } from '../../numerics/points';

/** For each query, the index of the nearest particle that has weight. */
export function nearestParticles(cloud: WeightedPoints, queries: Points): Uint32Array {
  const { dimension, positions } = cloud;
  // Sorted along the first axis, a search can stop once that gap alone exceeds its best.
  const order = Uint32Array.from({ length: cloud.count }, (_, i) => i)
    .filter((i) => cloud.logWeights[i] > -Infinity)
    .sort((a, b) => positions[a * dimension] - positions[b * dimension] || a - b);
  const sorted = new Float64Array(order.length * dimension);
  order.forEach((i, rank) =>
    sorted.set(positions.subarray(i * dimension, (i + 1) * dimension), rank * dimension),
  );

  return new Uint32Array(queries.count).map((_, q) => {
    const at = q * dimension;
    const first = queries.positions[at];
    let [low, high] = [0, order.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (sorted[middle * dimension] < first) low = middle + 1;
      else high = middle;
    }
    let best = Infinity;
    let nearest = 0;
    const visit = (rank: number) => {
      if (rank < 0 || rank >= order.length || (sorted[rank * dimension] - first) ** 2 > best)
        return false;
      let squares = 0;
      for (let k = 0; k < dimension && squares <= best; k++) {
        const gap = sorted[rank * dimension + k] - queries.positions[at + k];
        squares += gap * gap;
      }
      // Identical particles count as one: the first.
      if (squares < best || (squares === best && rank < nearest)) {
        best = squares;
        nearest = rank;
      }
      return true;
    };
    for (let reach = 0, left = true, right = true; left || right; reach++) {
      right &&= visit(low + reach);
      left &&= visit(low - 1 - reach);
    }
    return order[nearest];
  });
}
