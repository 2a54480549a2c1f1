import * as layout from '../tree/build-tree';
import type { KernelSum } from './kernel-sum';

// Copied into constants of this module, which the JIT folds and imports it does not.
const { X, Y, RADIUS, LOG_WEIGHT, LOG_ERROR, VARIANCE, NEXT, FIRST_POINT, NODE_SIZE } = layout;
const { ORDER, TERMS, LOG_SKIP_TOLERANCE, LOG_EXPANSION_TOLERANCE } = layout;

const hermiteX = new Float64Array(ORDER);
const hermiteY = new Float64Array(ORDER);
const slopeY = new Float64Array(ORDER);

/** Writes rᵏ Heₖ(u) for each k below ORDER. */
function writeHermite(out: Float64Array, u: number, r: number): void {
  out[0] = 1;
  out[1] = r * u;
  for (let k = 1; k + 1 < ORDER; k++) out[k + 1] = r * (u * out[k] - k * r * out[k - 1]);
}

/** A lower bound on the log sum: Jensen's bound for each node on the way to the likeliest leaf. */
function lowerBound({ nodes }: layout.GaussTree, x: number, y: number, rate: number): number {
  let best = -Infinity;
  for (let node = 0; ;) {
    const at = node * NODE_SIZE;
    const squared = (x - nodes[at + X]) ** 2 + (y - nodes[at + Y]) ** 2;
    best = Math.max(best, nodes[at + LOG_WEIGHT] - rate * (squared + nodes[at + VARIANCE]));
    if (nodes[at + NEXT] === node + 1) return best;
    const [left, right] = [node + 1, nodes[at + NODE_SIZE + NEXT] | 0];
    node = promise(nodes, left, x, y, rate) >= promise(nodes, right, x, y, rate) ? left : right;
  }
}

/** Roughly a node's log sum, taking its points for one Gaussian. */
function promise(nodes: Float64Array, node: number, x: number, y: number, rate: number): number {
  const at = node * NODE_SIZE;
  const widening = 1 + rate * nodes[at + VARIANCE];
  return (
    nodes[at + LOG_WEIGHT] -
    (rate * ((x - nodes[at + X]) ** 2 + (y - nodes[at + Y]) ** 2)) / widening -
    Math.log(widening)
  );
}

/** The sum over a tree, to a relative error near 1e-4. `shaders/tree-sum.wgsl` is its twin. */
export function treeSum(tree: layout.GaussTree): KernelSum {
  const { nodes, moments, points, nodeCount } = tree;
  return (query, sigma, mean) => {
    if (nodeCount === 0) return -Infinity;
    const [x, y] = [query[0], query[1]];
    const inverse = 1 / sigma;
    const rate = 0.5 * inverse * inverse;
    const errorLimit = LOG_EXPANSION_TOLERANCE + ORDER * Math.log(sigma);
    // The sums are held relative to exp(shift), and `floor` never exceeds the final log sum.
    let shift = lowerBound(tree, x, y, rate);
    let floor = shift;
    let [sum, sumX, sumY] = [0, 0, 0];

    for (let node = 0; node < nodeCount;) {
      const at = node * NODE_SIZE;
      const next = nodes[at + NEXT] | 0;
      const u = (x - nodes[at + X]) * inverse;
      const v = (y - nodes[at + Y]) * inverse;
      const radius = nodes[at + RADIUS] * inverse;
      const gap = Math.max(0, Math.sqrt(u * u + v * v) - radius);
      const weight = nodes[at + LOG_WEIGHT];
      if (weight - 0.5 * gap * gap < floor + LOG_SKIP_TOLERANCE) {
        node = next;
        continue;
      }
      const expands = weight + nodes[at + LOG_ERROR] - 0.25 * gap * gap < floor + errorLimit;
      if (!expands && next > node + 1) {
        node++;
        continue;
      }

      const first = nodes[at + FIRST_POINT] | 0;
      const end = expands ? first + 1 : nodes[next * NODE_SIZE + FIRST_POINT] | 0;
      for (let i = first; i < end; i++) {
        let [size, pullX, pullY, term] = [1, 0, 0, 0];
        if (expands) {
          writeHermite(hermiteX, u, radius);
          writeHermite(hermiteY, v, radius);
          size = 0;
          if (mean) for (let b = 1; b < ORDER; b++) slopeY[b] = b * hermiteY[b - 1];
          for (let a = 0, m = node * TERMS; a < ORDER; m += ORDER - a++) {
            let [row, slope] = [0, 0];
            for (let b = 0; a + b < ORDER; b++) row += moments[m + b] * hermiteY[b];
            size += hermiteX[a] * row;
            if (!mean) continue;
            for (let b = 1; a + b < ORDER; b++) slope += moments[m + b] * slopeY[b];
            if (a > 0) pullX += a * hermiteX[a - 1] * row;
            pullY += hermiteX[a] * slope;
          }
          pullX = size * nodes[at + X] + nodes[at + RADIUS] * pullX;
          pullY = size * nodes[at + Y] + nodes[at + RADIUS] * pullY;
          term = weight - 0.5 * (u * u + v * v);
        } else {
          pullX = points[3 * i];
          pullY = points[3 * i + 1];
          term = points[3 * i + 2] - rate * ((x - pullX) ** 2 + (y - pullY) ** 2);
        }
        if (term > shift + 30) {
          const shrink = Math.exp(shift - term);
          [sum, sumX, sumY, shift] = [sum * shrink, sumX * shrink, sumY * shrink, term];
        }
        const share = Math.exp(term - shift);
        sum += share * size;
        sumX += share * pullX;
        sumY += share * pullY;
      }
      if (sum > 1) floor = shift + Math.log(sum);
      else floor = Math.max(floor, shift);
      node = next;
    }
    mean?.set([sumX / sum, sumY / sum]);
    return shift + Math.log(sum);
  };
}
