import { emptyPoints, type WeightedPoints } from '../../numerics/points';
import type { Population } from '../../sampler/engine';
import { chooseParents, summariseWeights } from './weights';

export function logAnnealed(lambda: number, logTarget: number, logReference: number): number {
  return lambda === 0 ? logReference : lambda * logTarget + (1 - lambda) * logReference;
}

/** What is kept of each particle, under either kind of reference. */
export function createState({ count, dimension, positions, logWeights }: WeightedPoints) {
  return {
    coordinates: { count, dimension, positions: positions.slice() },
    gradients: emptyPoints(count, dimension),
    logTargets: new Float64Array(count),
    logReferences: new Float64Array(count),
    logWeights: logWeights.map((value) => (Number.isFinite(value) ? value : -Infinity)),
    lastMove: { escaped: 0, accepted: 0, tried: 0 },
  };
}

/** Gives each child its parent's `width` values. */
function inherit(values: Float64Array, width: number, parents: Uint32Array): void {
  const old = values.slice();
  parents.forEach((parent, child) => {
    for (let k = 0; k < width; k++) values[child * width + k] = old[parent * width + k];
  });
}

export function populationOf(state: ReturnType<typeof createState>, seed: number): Population {
  const { coordinates, gradients, logTargets, logReferences, logWeights } = state;
  const { count, dimension } = coordinates;
  let parents: Uint32Array = new Uint32Array(count);
  return {
    async reweigh(rise, shift) {
      for (let i = 0; i < count; i++) {
        if (logTargets[i] === -Infinity) logWeights[i] += rise > 0 ? -Infinity : shift;
        else logWeights[i] += shift + rise * (logTargets[i] - logReferences[i]);
      }
    },
    async resample(scheme, draw) {
      parents = chooseParents(logWeights, scheme, seed, draw);
      for (const { positions } of [coordinates, gradients]) inherit(positions, dimension, parents);
      for (const values of [logTargets, logReferences]) inherit(values, 1, parents);
      logWeights.fill(0);
    },
    async read({ points, weights, parents: children = points }) {
      const { escaped, accepted, tried } = state.lastMove;
      const positions = coordinates.positions.slice(0, points * dimension);
      return {
        ...summariseWeights(logWeights),
        escaped,
        acceptance: tried > 0 ? accepted / tried : 1,
        coordinates: { count: points, dimension, positions },
        parents: parents.slice(0, children),
        logWeights: logWeights.slice(0, weights),
        logRatios: logTargets.slice(0, weights).map((value, i) => value - logReferences[i]),
      };
    },
    dispose() {},
  };
}
