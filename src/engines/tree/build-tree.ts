import type { WeightedPoints } from '../../numerics/points';

/** Expansions keep the terms of total degree below this. */
export const ORDER = 10;
export const TERMS = (ORDER * (ORDER + 1)) / 2;
const LEAF_SIZE = 16;

/** A node or an expansion is used when its error bound is below this share of the sum so far. */
export const LOG_SKIP_TOLERANCE = Math.log(4e-5);
export const LOG_EXPANSION_TOLERANCE = Math.log(4e-4);

/** A node's fields. Its subtree follows it, and ends at node NEXT. */
export const [X, Y, RADIUS, LOG_WEIGHT, LOG_ERROR, VARIANCE, NEXT, FIRST_POINT, NODE_SIZE] = [
  0, 1, 2, 3, 4, 5, 6, 7, 8,
];

/**
 * A k-d tree over weighted 2-D points, for sums of w · exp(−|q − x|² / 2σ²) in less than linear
 * time per query. Each node keeps its points' moments about their weighted centre, which give a
 * Hermite expansion of its sum for any σ: the far-field series of the fast Gauss transform.
 */
export interface GaussTree {
  nodeCount: number;
  /** NODE_SIZE numbers a node, and one node more whose FIRST_POINT ends the last leaf. */
  nodes: Float64Array;
  /** TERMS numbers a node: the mean of (Δx/radius)ᵃ (Δy/radius)ᵇ / a! b!, by a and then b. */
  moments: Float64Array;
  /** x, y and log weight of each point that has weight, in leaf order. */
  points: Float64Array;
}

/** Cramér's bound |Heₚ(t)| ≤ 1.09 √p! · exp(t²/4), over the p! of Taylor's remainder. */
const LOG_REMAINDER = Array.from({ length: ORDER }, (_, k) => k + 1).reduce(
  (sum, k) => sum - 0.5 * Math.log(k),
  Math.log(1.09),
);

/** `sigma`, if the tree will serve only that width, saves the moments it would never use. */
export function buildTree(
  { positions, logWeights, count }: WeightedPoints,
  sigma?: number,
): GaussTree {
  const all = new Float64Array(3 * count);
  let kept = 0;
  for (let i = 0; i < count; i++) {
    if (!(logWeights[i] > -Infinity)) continue;
    all[3 * kept] = positions[2 * i];
    all[3 * kept + 1] = positions[2 * i + 1];
    all[3 * kept++ + 2] = logWeights[i];
  }
  const points = all.subarray(0, 3 * kept);
  const ranges: number[] = [];
  if (kept > 0) split(points, 0, kept, ranges);

  const nodeCount = ranges.length / 3;
  const tree = {
    nodeCount,
    nodes: new Float64Array((nodeCount + 1) * NODE_SIZE),
    moments: new Float64Array(nodeCount * TERMS),
    points,
  };
  const weights = new Float64Array(kept);
  for (let node = 0; node < nodeCount; node++) {
    const [first, end] = [ranges[3 * node], ranges[3 * node + 1]];
    tree.nodes[node * NODE_SIZE + NEXT] = ranges[3 * node + 2];
    tree.nodes[node * NODE_SIZE + FIRST_POINT] = first;
    summarise(tree, node, first, end, weights);
    const radius = tree.nodes[node * NODE_SIZE + RADIUS];
    if (sigma === undefined || radius < 4 * sigma) expand(tree, node, first, end, weights);
  }
  tree.nodes[nodeCount * NODE_SIZE + FIRST_POINT] = kept;
  return tree;
}

/** Halves the longer side of the points' box, and lists first, end and next for each node. */
function split(points: Float64Array, first: number, end: number, ranges: number[]): void {
  const at = ranges.push(first, end, 0) - 1;
  if (end - first > LEAF_SIZE) {
    let [left, right, bottom, top] = [Infinity, -Infinity, Infinity, -Infinity];
    for (let i = first; i < end; i++) {
      left = Math.min(left, points[3 * i]);
      right = Math.max(right, points[3 * i]);
      bottom = Math.min(bottom, points[3 * i + 1]);
      top = Math.max(top, points[3 * i + 1]);
    }
    const axis = right - left >= top - bottom ? 0 : 1;
    const cut = axis === 0 ? (left + right) / 2 : (bottom + top) / 2;
    let middle = first;
    for (let i = first; i < end; i++) {
      if (points[3 * i + axis] >= cut) continue;
      for (let k = 0; k < 3; k++) {
        const held = points[3 * middle + k];
        points[3 * middle + k] = points[3 * i + k];
        points[3 * i + k] = held;
      }
      middle++;
    }
    // Points in one place cannot be cut apart.
    if (middle === first || middle === end) middle = (first + end) >>> 1;
    split(points, first, middle, ranges);
    split(points, middle, end, ranges);
  }
  ranges[at] = ranges.length / 3;
}

/** Stands for an error too large to accept, within the range of f32. */
const NO_EXPANSION = 1e30;

/** Fills in a node's weight and extent, and leaves its points' shares in `weights`. */
function summarise(
  { nodes, points }: GaussTree,
  node: number,
  first: number,
  end: number,
  weights: Float64Array,
) {
  let top = -Infinity;
  for (let i = first; i < end; i++) top = Math.max(top, points[3 * i + 2]);
  let [total, x, y] = [0, 0, 0];
  for (let i = first; i < end; i++) {
    const weight = points[3 * i + 2] === top ? 1 : Math.exp(points[3 * i + 2] - top);
    weights[i] = weight;
    total += weight;
    x += weight * points[3 * i];
    y += weight * points[3 * i + 1];
  }
  // Rounded now, so that the moments are about the very centre a GPU will read.
  [x, y] = [Math.fround(x / total), Math.fround(y / total)];
  let [farthest, variance] = [0, 0];
  for (let i = first; i < end; i++) {
    const squared = (points[3 * i] - x) ** 2 + (points[3 * i + 1] - y) ** 2;
    weights[i] /= total;
    variance += weights[i] * squared;
    farthest = Math.max(farthest, squared);
  }
  const radius = Math.max(Math.sqrt(farthest), 1e-15);
  nodes.set([x, y, radius, top + Math.log(total), NO_EXPANSION, variance], node * NODE_SIZE);
}

const powersOfY = new Float64Array(ORDER);
const RECIPROCALS = Float64Array.from({ length: ORDER }, (_, k) => 1 / (k + 1));

function expand(
  { nodes, moments, points }: GaussTree,
  node: number,
  first: number,
  end: number,
  weights: Float64Array,
) {
  const at = node * NODE_SIZE;
  const radius = nodes[at + RADIUS];
  let remainder = 0;
  for (let i = first; i < end; i++) {
    const x = (points[3 * i] - nodes[at + X]) / radius;
    const y = (points[3 * i + 1] - nodes[at + Y]) / radius;
    let reach = weights[i];
    for (let k = 0; k < ORDER; k += 2) reach *= x * x + y * y;
    remainder += reach;
    for (let b = 0, power = 1; b < ORDER; power *= y * RECIPROCALS[b++]) powersOfY[b] = power;
    for (
      let a = 0, power = weights[i], term = node * TERMS;
      a < ORDER;
      power *= x * RECIPROCALS[a++]
    ) {
      for (let b = 0; a + b < ORDER; b++) moments[term++] += power * powersOfY[b];
    }
  }
  // The floor covers points whose share underflowed here, yet which may matter to a far query.
  nodes[at + LOG_ERROR] =
    LOG_REMAINDER + Math.log(Math.max(remainder, 1e-30)) + ORDER * Math.log(radius);
}
