import { emptyPoints, pointAt, type Points, type WeightedPoints } from '../../numerics/points';
import { normalsAt } from '../../numerics/random';
import { binPlaced } from '../../sampler/bins';
import type { Flow, FreshDraws, WorkOptions } from '../../sampler/engine';
import { NEGLIGIBLE } from './kernel-sum';
import { createLoop } from './loop';
import { createSums, type SumOptions } from './sums';

/** Writes the pull on each point, in a step of width σ. */
type Field = (points: Points, sigma: number, pulls: Points) => Promise<unknown>;

function createFlow(field: Field, start: Points): Flow {
  const { count, dimension } = start;
  const y = start.positions.slice();
  const points = { count, dimension, positions: y };
  let [pulls, previous] = [emptyPoints(count, dimension), emptyPoints(count, dimension)];
  const first = ({ positions }: Points, wanted: number) => ({
    count: wanted,
    dimension,
    positions: positions.slice(0, wanted * dimension),
  });
  return {
    async average(sigma) {
      [pulls, previous] = [previous, pulls];
      await field(points, sigma, pulls);
    },
    async move({ keep, pull, previousPull }) {
      for (let at = 0; at < y.length; at++) {
        y[at] = keep * y[at] + pull * pulls.positions[at] + previousPull * previous.positions[at];
      }
    },
    watch: async (wanted, receive, binning) =>
      receive(first(points, wanted), binning && binPlaced(points, binning)),
    read: async (wanted) => ({ points: first(points, wanted), pulls: first(pulls, wanted) }),
    dispose() {},
  };
}

export async function createCpuFlow(
  sources: WeightedPoints | FreshDraws,
  start: Points,
  options: SumOptions,
): Promise<Flow> {
  if ('draws' in sources) return createFlow(freshDrawField(sources, options), start);
  return createFlow(createSums(options, sources), start);
}

function freshDrawField(
  { problem: { target, seed }, draws }: FreshDraws,
  options: WorkOptions,
): Field {
  const { dimension } = target;
  const noise = emptyPoints(draws, dimension);
  const z = noise.positions;
  const y = new Float64Array(dimension);
  const logWeights = new Float64Array(draws);
  let draw = 0;
  const loop = createLoop(options.signal);
  return (points, sigma, pulls) => {
    for (let j = 0; j < draws; j++) normalsAt(seed, draw, j, pointAt(noise, j));
    draw++;
    const t = 1 / Math.hypot(1, sigma);
    return loop(points.count, (i) => {
      const [x, pull] = [pointAt(points, i), pointAt(pulls, i)];
      let top = -Infinity;
      for (let j = 0; j < draws; j++) {
        let squares = 0;
        for (let k = 0; k < dimension; k++) {
          y[k] = t * (x[k] + sigma * z[j * dimension + k]);
          squares += y[k] * y[k];
        }
        logWeights[j] = target.logDensity(y) + 0.5 * squares;
        top = Math.max(top, logWeights[j]);
      }
      pull.fill(0);
      let total = 0;
      for (let j = 0; j < draws; j++) {
        if (!(logWeights[j] - top > NEGLIGIBLE)) continue;
        const weight = Math.exp(logWeights[j] - top);
        total += weight;
        for (let k = 0; k < dimension; k++) pull[k] += weight * z[j * dimension + k];
      }
      if (total > 0) for (let k = 0; k < dimension; k++) pull[k] /= total;
    });
  };
}
