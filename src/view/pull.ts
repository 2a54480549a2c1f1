import { normalisedWeights } from '../numerics/points';
import { INTERPOLANTS, sigmaAt, velocityCoefficients } from '../sampler/interpolants';
import type { AnnealSnapshot, FlowFrame } from '../sampler/run-types';
import type { Moment } from './moment';
import type { Run } from './recording';
import { clamp, mix } from './viewport';

export interface Pull {
  /** Each particle's part in the pull. They sum to 1. */
  shares: Float64Array;
  /** D: the particles' mean under those shares. */
  mean: Float64Array;
  velocity: Float64Array;
}

/** The flow's field at a moment, from the first `most` drawn particles. Null if it has none. */
export function pullField(run: Run, moment: Moment, most = Infinity) {
  if (!run.drivers || moment.frame.phase !== 'flow') return null;
  // A tuned flow runs in whitened coordinates, where its kernel is not this one.
  if (run.scene.reference.kind === 'fitted') return null;
  const { t: next } = run.frames[moment.to] as FlowFrame;
  const t = clamp(mix(moment.frame.t, next, moment.share), 1e-9, 1 - 1e-12);
  const interpolant = INTERPOLANTS[run.scene.flow.interpolant];
  const { onPoint, onPull } = velocityCoefficients(interpolant, t);
  const drivers: AnnealSnapshot = { ...run.drivers, count: Math.min(most, run.drivers.count) };
  const { positions, logWeights, dimension, count } = drivers;
  const [beta, sigma] = [interpolant.beta(t), sigmaAt(interpolant, t)];
  return (x: ArrayLike<number>): Pull => {
    const logShares = new Float64Array(count);
    for (let j = 0; j < count; j++) {
      let squares = 0;
      for (let k = 0; k < dimension; k++)
        squares += (x[k] / beta - positions[j * dimension + k]) ** 2;
      logShares[j] = logWeights[j] - squares / (2 * sigma * sigma);
    }
    const shares = normalisedWeights(logShares);
    const mean = new Float64Array(dimension);
    for (let j = 0; j < count; j++) {
      if (shares[j] === 0) continue;
      for (let k = 0; k < dimension; k++) mean[k] += shares[j] * positions[j * dimension + k];
    }
    return { shares, mean, velocity: mean.map((pull, k) => onPoint * x[k] + onPull * pull) };
  };
}
