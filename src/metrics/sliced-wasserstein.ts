import { randomStream } from '../numerics/random';
import type { Cloud } from './cloud';

const PROJECTIONS = 200;

export function randomDirections(dimension: number, seed: number): Float64Array[] {
  const random = randomStream(seed, 'directions');
  return Array.from({ length: PROJECTIONS }, () => {
    const direction = new Float64Array(dimension).map(() => random.normal());
    const length = Math.hypot(...direction);
    return direction.map((value) => value / length);
  });
}

interface Line {
  values: Float64Array;
  weights: Float64Array;
}

/** The cloud's shadow on a line, in rising order. */
function project({ count, dimension, positions, weights }: Cloud, direction: Float64Array): Line {
  const values = new Float64Array(count);
  let even = true;
  for (let i = 0, at = 0; i < count; i++) {
    let value = 0;
    for (let k = 0; k < dimension; k++) value += direction[k] * positions[at++];
    values[i] = value;
    even &&= weights[i] === weights[0];
  }
  if (even) return { values: values.sort(), weights };
  const order = Array.from(values.keys()).sort((i, j) => values[i] - values[j]);
  return {
    values: values.map((_, rank) => values[order[rank]]),
    weights: weights.map((_, rank) => weights[order[rank]]),
  };
}

/** On a line the best plan moves mass in order: W₁ and W₂ from one walk along both. */
function transport(a: Line, b: Line): [number, number] {
  let first = 0;
  let second = 0;
  let [leftOfA, leftOfB] = [a.weights[0], b.weights[0]];
  for (let i = 0, j = 0; i < a.values.length && j < b.values.length;) {
    const moved = Math.min(leftOfA, leftOfB);
    const gap = Math.abs(a.values[i] - b.values[j]);
    first += moved * gap;
    second += moved * gap * gap;
    leftOfA -= moved;
    leftOfB -= moved;
    if (leftOfA === 0 && ++i < a.values.length) leftOfA = a.weights[i];
    if (leftOfB === 0 && ++j < b.values.length) leftOfB = b.weights[j];
  }
  return [first, Math.sqrt(second)];
}

/** The means of W₁ and of W₂ over the directions. Several pairs of clouds take turns at them. */
export function slicedWasserstein(pairs: [Cloud, Cloud][], directions: Float64Array[]) {
  let order1 = 0;
  let order2 = 0;
  directions.forEach((direction, turn) => {
    const [a, b] = pairs[turn % pairs.length];
    const [first, second] = transport(project(a, direction), project(b, direction));
    order1 += first / directions.length;
    order2 += second / directions.length;
  });
  return { order1, order2 };
}
