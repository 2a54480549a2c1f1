import * as layout from '../tree/build-tree';
import type { KernelSum } from './kernel-sum';

// Copied into constants of this module, which the JIT folds and imports it does not.
const { X, Y, RADIUS, LOG_WEIGHT, LOG_ERROR, VARIANCE, NEXT, FIRST_POINT, NODE_SIZE } = layout;
const { ORDER, TERMS, LOG_SKIP_TOLERANCE, LOG_EXPANSION_TOLERANCE } = layout;

/** Entry k + 1 is rᵏ Heₖ(u), so that entry 0 can be zero. */
const hermiteX = new Float64Array(ORDER + 1).fill(1, 1);
const hermiteY = new Float64Array(ORDER + 1).fill(1, 1);
const slopeY = new Float64Array(ORDER);
/** A node's first moment about its centre, in radii, as left by `expansion`. */
const firstMoment = new Float64Array(2);

/** A node's sum, over the term at its centre, for a query (u, v) kernel widths from that centre. */
function expansion(
  moments: Float64Array,
  node: number,
  u: number,
  v: number,
  radius: number,
): number {
  for (let k = 0; k + 1 < ORDER; k++) {
    hermiteX[k + 2] = radius * (u * hermiteX[k + 1] - k * radius * hermiteX[k]);
    hermiteY[k + 2] = radius * (v * hermiteY[k + 1] - k * radius * hermiteY[k]);
    slopeY[k + 1] = (k + 1) * hermiteY[k + 1];
  }
  let size = 0;
  let alongX = 0;
  let alongY = 0;
  for (let a = 0, at = node * TERMS; a < ORDER; a++) {
    let row = 0;
    let slope = 0;
    for (let b = 0; a + b < ORDER; b++) {
      const moment = moments[at++];
      row += moment * hermiteY[b + 1];
      slope += moment * slopeY[b];
    }
    size += hermiteX[a + 1] * row;
    alongX += a * hermiteX[a] * row;
    alongY += hermiteX[a + 1] * slope;
  }
  firstMoment[0] = alongX;
  firstMoment[1] = alongY;
  return size;
}

/** At least the squared distance to a node's true centre, which is stored rounded to f32. */
function squaredDistance(nodes: Float64Array, at: number, x: number, y: number): number {
  const across = Math.abs(x - nodes[at + X]) + 1e-7 * Math.abs(nodes[at + X]);
  const up = Math.abs(y - nodes[at + Y]) + 1e-7 * Math.abs(nodes[at + Y]);
  return across * across + up * up;
}

/** Roughly a node's log sum, taking its points for one Gaussian. */
function promise(nodes: Float64Array, at: number, x: number, y: number, rate: number): number {
  const widening = 1 + rate * nodes[at + VARIANCE];
  return (
    nodes[at + LOG_WEIGHT] -
    (rate * squaredDistance(nodes, at, x, y)) / widening -
    Math.log(widening)
  );
}

/** A lower bound on the log sum, from the nodes on the way to the likeliest leaf and its points. */
function lowerBound(
  { nodes, points }: layout.GaussTree,
  x: number,
  y: number,
  rate: number,
): number {
  let best = -Infinity;
  for (let at = 0; ;) {
    const jensen =
      nodes[at + LOG_WEIGHT] - rate * (squaredDistance(nodes, at, x, y) + nodes[at + VARIANCE]);
    if (jensen > best) best = jensen;
    // Within a kernel width, Jensen's bound is as tight as it will get.
    if (rate * nodes[at + VARIANCE] < 0.5) return best;
    const left = at + NODE_SIZE;
    if (nodes[at + NEXT] * NODE_SIZE === left) {
      for (let i = 3 * nodes[at + FIRST_POINT]; i < 3 * nodes[left + FIRST_POINT]; i += 3) {
        const term = points[i + 2] - rate * ((x - points[i]) ** 2 + (y - points[i + 1]) ** 2);
        if (term > best) best = term;
      }
      return best;
    }
    const right = (nodes[left + NEXT] | 0) * NODE_SIZE;
    at = promise(nodes, left, x, y, rate) >= promise(nodes, right, x, y, rate) ? left : right;
  }
}

/** The sum over a tree, to a relative error near 1e-4. `shaders/tree-sum.wgsl` is its twin. */
export function treeSum(tree: layout.GaussTree): KernelSum {
  return (query, sigma, mean) =>
    tree.nodeCount > 0 ? walk(tree, query[0], query[1], sigma, mean) : -Infinity;
}

function walk(
  tree: layout.GaussTree,
  x: number,
  y: number,
  sigma: number,
  mean?: Float64Array,
): number {
  const { nodes, moments, points, nodeCount } = tree;
  const inverse = 1 / sigma;
  const rate = 0.5 * inverse * inverse;
  const errorLimit = LOG_EXPANSION_TOLERANCE + ORDER * Math.log(sigma);
  let skipLimit = LOG_SKIP_TOLERANCE;
  // The sums are held relative to exp(shift), and `least` is a lower bound on the final log sum.
  let shift = lowerBound(tree, x, y, rate);
  let least = shift;
  let sum = 0;
  let sumX = 0;
  let sumY = 0;

  for (let node = 0; node < nodeCount;) {
    const at = node * NODE_SIZE;
    const next = nodes[at + NEXT] | 0;
    const u = (x - nodes[at + X]) * inverse;
    const v = (y - nodes[at + Y]) * inverse;
    const radius = nodes[at + RADIUS] * inverse;
    const outside = Math.sqrt(u * u + v * v) - radius;
    const gap = outside > 0 ? outside : 0;
    const excess = nodes[at + LOG_WEIGHT] - least + 1e-15 * Math.abs(least);
    const largest = excess - 0.5 * gap * gap;
    if (largest < skipLimit) {
      // Each near miss tightens the limit, so that many cannot add up to a large error.
      if (largest > skipLimit - 4) skipLimit -= 0.05;
      node = next;
      continue;
    }
    // Cramér's bound on Heₚ nearby, and a tangent to its leading power further out.
    const decay = gap < 6.8 ? 0.25 * gap * gap : gap * (0.5 * gap - 1.43) - 1.82;
    const expands =
      excess + nodes[at + LOG_ERROR] - decay < errorLimit && radius < 4 && radius * gap < 16;
    if (!expands && next > node + 1) {
      node++;
      continue;
    }

    const first = 3 * (nodes[at + FIRST_POINT] | 0);
    const end = 3 * (nodes[next * NODE_SIZE + FIRST_POINT] | 0);
    const byPoints = !expands || next === node + 1;
    for (let i = first; i < (byPoints ? end : first + 1); i += 3) {
      let size = 1;
      let pullX = points[i];
      let pullY = points[i + 1];
      let term = points[i + 2] - rate * ((x - pullX) * (x - pullX) + (y - pullY) * (y - pullY));
      if (!byPoints) {
        size = expansion(moments, node, u, v, radius);
        pullX = size * nodes[at + X] + nodes[at + RADIUS] * firstMoment[0];
        pullY = size * nodes[at + Y] + nodes[at + RADIUS] * firstMoment[1];
        term = nodes[at + LOG_WEIGHT] - 0.5 * (u * u + v * v);
      } else if (term < least - 18) continue;
      if (term > shift + 30) {
        const shrink = Math.exp(shift - term);
        sum *= shrink;
        sumX *= shrink;
        sumY *= shrink;
        shift = term;
      }
      const share = Math.exp(term - shift);
      sum += share * size;
      sumX += share * pullX;
      sumY += share * pullY;
    }
    if (sum >= 1) least = shift + Math.log(sum);
    node = next;
  }
  if (mean) {
    mean[0] = sumX / sum;
    mean[1] = sumY / sum;
  }
  return shift + Math.log(sum);
}
