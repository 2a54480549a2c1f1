import { whiten } from '../../numerics/blob';
import { pointAt, type WeightedPoints } from '../../numerics/points';
import { normalsAt, uniformAt } from '../../numerics/random';
import { dot } from '../../numerics/sums';
import { times, transposeTimes } from '../../numerics/triangular';
import {
  LONGEST_LOCAL_DRIFT,
  STEP_DIVISORS,
  type MixtureParticles,
  type MixtureProblem,
  type WorkOptions,
} from '../../sampler/engine';
import { logMixtureDensity, mixtureDrawer } from '../../sampler/mixture-reference';
import { adaptDeltas } from '../../sampler/step-sizes';
import { createLoop } from './loop';
import { createState, logAnnealed, populationOf } from './population';

export async function createCpuMixtureParticles(
  { target, mixture, seed }: MixtureProblem,
  start: WeightedPoints,
  { signal }: Pick<WorkOptions, 'signal'>,
): Promise<MixtureParticles> {
  const { count, dimension } = start;
  const { components, degrees } = mixture;
  const loop = createLoop(signal);
  const state = createState(start);
  const { coordinates, gradients, logTargets, logReferences } = state;
  const [proposal, slope, z, pushes, stride] = Array.from(
    { length: 5 },
    () => new Float64Array(dimension),
  );
  let [shares, proposedShares] = [0, 0].map(() => new Float64Array(components.length));
  const [tried, kept] = [0, 0].map(() => new Uint32Array(1 + components.length));
  /** Only a guess, which resampling may spoil. */
  const likeliest = new Uint16Array(count);
  const drawFromMixture = mixtureDrawer(mixture, seed);

  /** The Metropolis test of `proposal`. `correction` is all of the log ratio but π_λ's part. */
  function settle(
    i: number,
    lambda: number,
    draw: number,
    logTarget: number,
    logReference: number,
    correction: number,
  ) {
    const before = logAnnealed(lambda, logTargets[i], logReferences[i]);
    const logRatio = logAnnealed(lambda, logTarget, logReference) - before + correction;
    if (before > -Infinity) {
      state.lastMove.accepted += Math.min(1, Math.exp(logRatio)) || 0;
      state.lastMove.tried++;
    }
    if (!(Math.log(uniformAt(seed, draw, i)) < logRatio)) return false;
    coordinates.positions.set(proposal, i * dimension);
    gradients.positions.set(slope, i * dimension);
    logTargets[i] = logTarget;
    logReferences[i] = logReference;
    return true;
  }

  function jumpOne(i: number, lambda: number, draw: number) {
    const c = drawFromMixture(draw, i, proposal);
    const logTarget = target.logDensityAndGradient(proposal, slope);
    const logReference = logMixtureDensity(mixture, proposal, shares, c);
    tried[0]++;
    if (!settle(i, lambda, draw, logTarget, logReference, logReferences[i] - logReference)) return;
    kept[0]++;
    likeliest[i] = c;
  }

  /** Writes δ times the slope of λ log ρ + (1 − λ) log (component c), in c's coordinates. */
  function drift(
    c: number,
    lambda: number,
    delta: number,
    x: Float64Array,
    gradient: Float64Array,
  ) {
    transposeTimes(components[c].scale, gradient, pushes);
    let stiffness = 0;
    if (lambda < 1) {
      whiten(components[c], x, z);
      stiffness = ((1 - lambda) * (degrees + dimension)) / (degrees + dot(z, z));
    }
    for (let k = 0; k < dimension; k++) {
      const push = delta * (lambda * pushes[k] - stiffness * z[k]);
      pushes[k] =
        push > LONGEST_LOCAL_DRIFT
          ? LONGEST_LOCAL_DRIFT
          : push < -LONGEST_LOCAL_DRIFT
            ? -LONGEST_LOCAL_DRIFT
            : push;
    }
  }

  // A particle makes all its moves in a row, so that each inherits the last one's responsibilities.
  function moveOne(i: number, moves: number, first: number) {
    const { lambda, deltas } = state;
    const [x, gradient] = [pointAt(coordinates, i), pointAt(gradients, i)];
    logMixtureDensity(mixture, x, shares, likeliest[i]);
    for (let draw = first; draw < first + 2 * moves; draw += 2) {
      let c = 0;
      for (let left = uniformAt(seed, draw + 1, i); c + 1 < shares.length; c++)
        if ((left -= shares[c]) < 0) break;
      likeliest[i] = c;
      const divisor = STEP_DIVISORS[(i + (draw >>> 1)) % STEP_DIVISORS.length];
      const delta = deltas[c] / divisor;
      const sd = Math.sqrt(2 * delta);

      drift(c, lambda, delta, x, gradient);
      normalsAt(seed, draw, i, stride);
      let squares = dot(stride, stride);
      for (let k = 0; k < dimension; k++) stride[k] = pushes[k] + sd * stride[k];
      times(components[c].scale, stride, proposal);
      for (let k = 0; k < dimension; k++) proposal[k] += x[k];
      const logTarget = target.logDensityAndGradient(proposal, slope);
      const logReference = logMixtureDensity(mixture, proposal, proposedShares, c);
      drift(c, lambda, delta, proposal, slope);
      for (let k = 0; k < dimension; k++) pushes[k] += stride[k];
      squares -= dot(pushes, pushes) / (2 * delta);

      const correction = Math.log(proposedShares[c] / shares[c]) + 0.5 * squares;
      const isKept = settle(i, lambda, draw, logTarget, logReference, correction);
      if (isKept) [shares, proposedShares] = [proposedShares, shares];
      if (divisor > 1) continue;
      tried[1 + c]++;
      if (isKept) kept[1 + c]++;
    }
  }

  function forAll(visit: (i: number) => void) {
    state.lastMove = { escaped: 0, accepted: 0, tried: 0 };
    return loop(count, visit);
  }

  await loop(count, (i) => {
    const x = pointAt(coordinates, i);
    logTargets[i] = target.logDensityAndGradient(x, pointAt(gradients, i));
    logReferences[i] = logMixtureDensity(mixture, x, shares);
  });

  return {
    ...populationOf(state, seed),
    setDeltas: (deltas) => void (state.deltas = deltas),
    jump: (draw) => forAll((i) => jumpOne(i, state.lambda, draw)),
    moveLocally: (moves, first) => forAll((i) => moveOne(i, moves, first)),
    async adaptDeltas() {
      state.jumped = kept[0] / Math.max(1, tried[0]);
      state.deltas = adaptDeltas(state.deltas, { tried, kept });
      tried.fill(0);
      kept.fill(0);
    },
  };
}
