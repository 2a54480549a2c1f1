import type { Flow, Problem, WorkOptions } from '../../sampler/engine';
import { emptyPoints, pointAt } from '../../targets/points';
import { normalsAt } from '../../targets/random';
import type { Points, WeightedPoints } from '../../targets/target';
import { createKernelSum, createLoop } from './loops';

/** Prepares a step of width σ, and returns the function that writes its pull on a point. */
type Field = (sigma: number) => (point: Float64Array, pull: Float64Array) => void;

function createFlow(field: Field, start: Points, { signal }: WorkOptions): Flow {
  const { count, dimension } = start;
  const loop = createLoop(signal);
  const points = { ...start, positions: start.positions.slice() };
  const pulls = emptyPoints(count, dimension);
  const fresh = new Float64Array(dimension);
  const first = ({ positions }: Points, wanted: number) => ({
    count: wanted,
    dimension,
    positions: positions.slice(0, wanted * dimension),
  });
  return {
    advance({ sigma, keep, pull, previousPull }) {
      const writePull = field(sigma);
      return loop(count, (i) => {
        const [y, previous] = [pointAt(points, i), pointAt(pulls, i)];
        writePull(y, fresh);
        for (let k = 0; k < dimension; k++) {
          y[k] = keep * y[k] + pull * fresh[k] + previousPull * previous[k];
          previous[k] = fresh[k];
        }
      });
    },
    read: async (wanted) => ({ points: first(points, wanted), pulls: first(pulls, wanted) }),
    dispose() {},
  };
}

export async function createCpuFlow(
  particles: WeightedPoints,
  start: Points,
  options: WorkOptions,
): Promise<Flow> {
  const sum = createKernelSum(options, particles);
  return createFlow((sigma) => (point, pull) => sum(point, sigma, pull), start, options);
}

export async function createCpuMonteCarloFlow(
  { target, seed }: Problem,
  draws: number,
  start: Points,
  options: WorkOptions,
): Promise<Flow> {
  const { dimension } = start;
  const noise = emptyPoints(draws, dimension);
  const z = noise.positions;
  const y = new Float64Array(dimension);
  const logWeights = new Float64Array(draws);
  let draw = 0;
  const field: Field = (sigma) => {
    for (let j = 0; j < draws; j++) normalsAt(seed, draw, j, pointAt(noise, j));
    draw++;
    const t = 1 / Math.hypot(1, sigma);
    return (x, pull) => {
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
        if (!(logWeights[j] - top > -45)) continue;
        const weight = Math.exp(logWeights[j] - top);
        total += weight;
        for (let k = 0; k < dimension; k++) pull[k] += weight * z[j * dimension + k];
      }
      if (total > 0) for (let k = 0; k < dimension; k++) pull[k] /= total;
    };
  };
  return createFlow(field, start, options);
}
