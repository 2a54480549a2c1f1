import { emptyPoints, type WeightedPoints } from '../../numerics/points';
import { adaptLambda, PARTICLES_FOR_ADAPTATION } from '../../sampler/adaptation';
import { binPlaced } from '../../sampler/bins';
import type { Population, Reading, Review } from '../../sampler/engine';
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
    lambda: 0,
    deltas: new Float64Array(1) as Float64Array,
    jumped: 0,
  };
}

export const acceptanceOf = ({ accepted, tried }: { accepted: number; tried: number }) =>
  tried > 0 ? accepted / tried : 1;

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
  let [rise, nextLambda, shift, resamples] = [0, 0, 0, false];

  const firstWeights = (wanted: number) => ({
    logWeights: logWeights.slice(0, wanted),
    logRatios: logTargets.slice(0, wanted).map((value, i) => value - logReferences[i]),
  });

  function read(review: Review): Reading {
    const { points, weights, parents: children = points, leastEss = 0, conditionalEss } = review;
    const { lambda, deltas, jumped, lastMove } = state;
    const summary = summariseWeights(logWeights);
    resamples = summary.ess > 0 && summary.ess < leastEss;
    shift = resamples || summary.ess === 0 ? 0 : -summary.logMeanWeight;
    if (conditionalEss !== undefined)
      nextLambda = adaptLambda(lambda, firstWeights(PARTICLES_FOR_ADAPTATION), conditionalEss);
    const positions = coordinates.positions.slice(0, points * dimension);
    return {
      ...summary,
      ...firstWeights(weights),
      escaped: lastMove.escaped,
      acceptance: acceptanceOf(lastMove),
      coordinates: { count: points, dimension, positions },
      parents: parents.slice(0, children),
      lambda,
      nextLambda,
      deltas,
      jumped,
      resamples,
      shift,
      bins: review.binning && binPlaced({ ...coordinates, logWeights }, review.binning),
    };
  }

  return {
    async setLambda(given) {
      const lambda = given === 'adapted' ? nextLambda : given;
      [rise, state.lambda, resamples] = [lambda - state.lambda, lambda, false];
    },
    async reweigh() {
      for (let i = 0; i < count; i++) {
        if (logTargets[i] === -Infinity) logWeights[i] += rise > 0 ? -Infinity : shift;
        else logWeights[i] += shift + rise * (logTargets[i] - logReferences[i]);
      }
    },
    async resampleIfDue(scheme, draw) {
      if (!resamples) return;
      parents = chooseParents(logWeights, scheme, seed, draw);
      for (const { positions } of [coordinates, gradients]) inherit(positions, dimension, parents);
      for (const values of [logTargets, logReferences]) inherit(values, 1, parents);
      logWeights.fill(0);
    },
    review: async (review, receive) => receive(read(review)),
    read: async (review) => read(review),
    async catchUp() {},
    uncounted: () => 0,
    dispose() {},
  };
}
