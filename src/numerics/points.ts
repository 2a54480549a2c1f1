/** Row-major points: coordinate k of point i is `positions[i * dimension + k]`. */
export interface Points {
  dimension: number;
  count: number;
  positions: Float64Array;
}

/** Log weights are relative, and −∞ is a weight of zero. */
export interface WeightedPoints extends Points {
  logWeights: Float64Array;
}

/** Point `index`, as a view that shares the cloud's memory. */
export function pointAt({ positions, dimension }: Points, index: number): Float64Array {
  return positions.subarray(index * dimension, (index + 1) * dimension);
}

export function emptyPoints(count: number, dimension: number): Points {
  return { count, dimension, positions: new Float64Array(count * dimension) };
}

export function equallyWeighted(points: Points): WeightedPoints {
  return { ...points, logWeights: new Float64Array(points.count) };
}

/** Weights that sum to 1. A NaN counts as zero; if nothing has weight, all are zero. */
export function normalisedWeights(logWeights: Float64Array): Float64Array {
  const top = logWeights.reduce((most, value) => (value > most ? value : most), -Infinity);
  const weights = logWeights.map((value) => Math.exp(value - top) || 0);
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  return total > 0 ? weights.map((weight) => weight / total) : weights;
}

/** The weighted mean, and the root mean square distance from it. */
export function meanAndSpread(cloud: WeightedPoints): { mean: Float64Array; spread: number } {
  const { positions, dimension, count } = cloud;
  const weights = normalisedWeights(cloud.logWeights);
  const mean = new Float64Array(dimension);
  for (let i = 0; i < count; i++) {
    for (let k = 0; k < dimension; k++) mean[k] += weights[i] * positions[i * dimension + k];
  }
  let variance = 0;
  for (let i = 0; i < count; i++) {
    for (let k = 0; k < dimension; k++) {
      variance += weights[i] * (positions[i * dimension + k] - mean[k]) ** 2;
    }
  }
  return { mean, spread: Math.sqrt(variance) };
}

export function firstPoints({ dimension, positions }: Points, count: number): Points {
  return { dimension, count, positions: positions.subarray(0, count * dimension) };
}

export function pointsOf(list: Float64Array[], dimension = list[0].length): Points {
  const points = emptyPoints(list.length, dimension);
  list.forEach((x, i) => points.positions.set(x, i * points.dimension));
  return points;
}

/** Each point's image, which `map` writes. */
export function mappedPoints(
  points: Points,
  map: (from: Float64Array, to: Float64Array) => unknown,
  dimension = points.dimension,
): Points {
  const images = emptyPoints(points.count, dimension);
  for (let i = 0; i < points.count; i++) map(pointAt(points, i), pointAt(images, i));
  return images;
}

/** The median of the first few points: unlike a mean, one that has flown away cannot move it. */
export function middleOf({ positions, count, dimension }: Points): Float64Array {
  const column = new Float64Array(Math.min(count, 31));
  return new Float64Array(dimension).map(
    (_, k) => column.map((_, j) => positions[j * dimension + k]).sort()[column.length >> 1],
  );
}
