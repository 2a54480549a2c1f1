import { lazy } from '../../numerics/lazy';
import { emptyPoints, type Points } from '../../numerics/points';
import { randomStream } from '../../numerics/random';
import { pick, runningSums } from '../../numerics/sums';
import type { Target } from '../target';
import { adaptiveGrid, type AdaptiveGrid } from './adaptive-grid';
import { findBasins } from './basins';
import { SIMPSON, type Cell, type LogPlane } from './cell';
import { RING_SDS, type Curve, type ExactAnswers } from './exact';
import { landmarksOf } from './landmarks';

const MARGINAL_POINTS = 1024;
/** A marginal's curve leaves out about this much of each tail. */
const MARGINAL_TAIL = 5e-4;

/** A cell seen along one axis: its probability density at its start, middle and end. */
interface Strip {
  cell: Cell;
  start: number;
  length: number;
  heights: number[];
}

function stripsAlong({ leaves, logZ }: AdaptiveGrid, axis: number): Strip[] {
  const [along, across] = axis === 0 ? [1, 3] : [3, 1];
  return leaves
    .filter(({ logMass }) => logMass - logZ > -60)
    .map((cell) => {
      const [start, length, breadth] =
        axis === 0 ? [cell.x, cell.width, cell.height] : [cell.y, cell.height, cell.width];
      const heights = [0, 0, 0];
      for (let i = 0; i < 3; i++) {
        for (let j = 0; j < 3; j++)
          heights[i] += breadth * SIMPSON[j] * Math.exp(cell.nodes[i * along + j * across] - logZ);
      }
      return { cell, start, length, heights };
    });
}

/** NaN when the farthest cells still add to it. */
function moment(grid: AdaptiveGrid, strips: Strip[], power: 1 | 2): number {
  let total = 0;
  let size = 0;
  let remote = 0;
  for (const { cell, start, length, heights } of strips) {
    let part = 0;
    for (let i = 0; i < 3; i++) {
      const x = start + (i * length) / 2;
      part += length * SIMPSON[i] * heights[i] * (power === 1 ? x : x * x);
    }
    total += part;
    size += Math.abs(part);
    if (grid.isRemote(cell)) remote += Math.abs(part);
  }
  return remote > 0.01 * size ? NaN : total;
}

/** The mass in the first `share` of a strip, under the parabola through its heights. */
function massUpTo({ length, heights: [a, b, c] }: Strip, share: number): number {
  const t = Math.min(1, Math.max(0, share));
  return length * t * (a + t * ((4 * b - 3 * a - c) / 2 + (t * 2 * (a - 2 * b + c)) / 3));
}

/** Each value is the mean density over one step, so that a narrow peak keeps its mass. */
function marginalCurve(strips: Strip[]): Curve {
  const middle = ({ start, length }: Strip) => start + length / 2;
  const ordered = strips.toSorted((a, b) => middle(a) - middle(b));
  const sums = runningSums(ordered.map((strip) => massUpTo(strip, 1)));
  const quantile = (probability: number) => ordered[pick(sums, probability)];
  const [first, last] = [quantile(MARGINAL_TAIL), quantile(1 - MARGINAL_TAIL)];
  // Very heavy tails would squeeze the body into a few steps.
  const [bodyLow, bodyHigh] = [middle(quantile(0.05)), middle(quantile(0.95))];
  const farthest = 5 * Math.max(bodyHigh - bodyLow, quantile(0.5).length);
  const from = Math.max(first.start, bodyLow - farthest);
  const to = Math.min(last.start + last.length, bodyHigh + farthest);
  const [low, high] = [from - 0.1 * (to - from), to + 0.1 * (to - from)];

  const step = (high - low) / (MARGINAL_POINTS - 1);
  const density = new Float64Array(MARGINAL_POINTS);
  for (const strip of strips) {
    const { start, length } = strip;
    const below = (i: number) => massUpTo(strip, (low + (i - 0.5) * step - start) / length);
    const end = Math.min(MARGINAL_POINTS - 1, Math.round((start + length - low) / step));
    for (let i = Math.max(0, Math.round((start - low) / step)); i <= end; i++)
      density[i] += (below(i + 1) - below(i)) / step;
  }
  return { low, high, density: density.map((value) => Math.max(0, value)) };
}

/** Rejection sampling against the density itself, under an envelope a little above each cell's top. */
function cellSampler(plane: LogPlane, { leaves, logZ }: AdaptiveGrid, dimension: number) {
  const envelope = runningSums(
    leaves.map(({ top, width, height }) => Math.exp(top - logZ) * width * height),
  );
  const headroom = 0.25;
  return (count: number, seed: number): Points => {
    const points = emptyPoints(count, dimension);
    const random = randomStream(seed, 'exact draws');
    for (let i = 0; i < count;) {
      const cell = leaves[pick(envelope, random.uniform())];
      const x = cell.x + cell.width * random.uniform();
      const y = cell.y + cell.height * random.uniform();
      if (Math.log(random.uniform()) > plane(x, y) - cell.top - headroom) continue;
      points.positions[i * dimension] = x;
      if (dimension === 2) points.positions[i * dimension + 1] = y;
      i++;
    }
    return points;
  };
}

function highestNode({ x, y, width, height, nodes }: Cell): number[] {
  const at = nodes.indexOf(Math.max(...nodes));
  return [x + ((at % 3) * width) / 2, y + (Math.floor(at / 3) * height) / 2];
}

/** Exact answers for a density in one or two dimensions; null if its integral does not settle. */
export function quadratureAnswers(target: Target): ExactAnswers | null {
  const { dimension } = target;
  const point = new Float64Array(dimension);
  const plane: LogPlane = (x, y) => {
    point[0] = x;
    if (dimension === 2) point[1] = y;
    return target.logDensity(point);
  };
  const grid = adaptiveGrid(plane, dimension, landmarksOf(target));
  if (!grid) return null;
  const { basins, basinOf, strayLevel } = findBasins(grid);
  if (basins.length === 0) return null;

  const axes = Array.from({ length: dimension }, (_, axis) => stripsAlong(grid, axis));
  const marginals = axes.map((strips) => lazy(() => marginalCurve(strips)));
  return {
    dimension,
    logZ: grid.logZ + target.logOffset,
    mean: Float64Array.from(axes, (strips) => moment(grid, strips, 1)),
    secondMoment: Float64Array.from(axes, (strips) => moment(grid, strips, 2)),
    modes: basins.map(({ peak, share }, index) => {
      // The sd of a Gaussian with the same mass and height, which heavy tails cannot inflate.
      const extent = (share * Math.exp(grid.logZ - peak.top)) ** (1 / dimension);
      return {
        label: `Mode ${index + 1}`,
        centre: highestNode(peak).slice(0, dimension),
        width: (RING_SDS * extent) / Math.sqrt(2 * Math.PI),
        share,
      };
    }),
    modeOf(x) {
      if (!(target.logDensity(x) >= strayLevel)) return -1;
      return basinOf(grid.cellAt(x[0], dimension === 2 ? x[1] : 0.5));
    },
    marginal: (axis) => marginals[axis](),
    draw: cellSampler(plane, grid, dimension),
  };
}
