import { emptyPoints, pointAt, type WeightedPoints } from '../../numerics/points';
import { normalsAt, uniformAt } from '../../numerics/random';
import { adaptDelta } from '../../sampler/adaptation';
import type { Move, Particles, Problem } from '../../sampler/engine';
import { langevinKernel, writeKernelMean, type DeltaRule } from '../../sampler/langevin-kernel';
import { logReferenceDensity, rotate, writePosition } from '../../sampler/reference';
import { levelGroups, whitenedMeans } from '../levels';
import { createLoop } from './loop';
import { acceptanceOf, createState, logAnnealed, populationOf } from './population';
import { createSums, type SumOptions } from './sums';

function logAddExp(a: number, b: number): number {
  return a === -Infinity ? b : Math.max(a, b) + Math.log1p(Math.exp(-Math.abs(a - b)));
}

/** Writes mean + sd · noise, held within ±bound, and says whether it was already inside. */
function propose(
  mean: Float64Array,
  sd: Float64Array,
  noise: Float64Array,
  bound: number,
  out: Float64Array,
): boolean {
  let inside = true;
  for (let k = 0; k < out.length; k++) {
    const moved = mean[k] + sd[k] * noise[k];
    if (Math.abs(moved) < bound) out[k] = moved;
    else {
      out[k] = Math.sign(moved) * bound;
      inside = false;
    }
  }
  return inside;
}

/** log μ(x′, x) − log μ(x, x′), for a step from u whose way back has mean `returnMean`. */
function logKernelRatio(
  noise: Float64Array,
  u: Float64Array,
  returnMean: Float64Array,
  sd: Float64Array,
): number {
  let squares = 0;
  for (let k = 0; k < u.length; k++) {
    const back = (u[k] - returnMean[k]) / sd[k];
    squares += noise[k] * noise[k] - back * back;
  }
  return 0.5 * squares;
}

export async function createCpuParticles(
  { target, reference, seed }: Problem,
  start: WeightedPoints,
  options: SumOptions,
): Promise<Particles> {
  const { count, dimension } = start;
  const loop = createLoop(options.signal);
  const [position, slope, proposal, proposalGradient, noise, returnMean] = Array.from(
    { length: 6 },
    () => new Float64Array(dimension),
  );
  const means = emptyPoints(count, dimension);
  const state = createState(start);
  const { coordinates, gradients, logTargets, logReferences, logWeights } = state;

  const sharesAxes = !reference.basis && reference.centre.every((value) => value === 0);

  function evaluate(u: Float64Array, gradient: Float64Array): number {
    if (sharesAxes) return target.logDensityAndGradient(u, gradient);
    writePosition(reference, u, position);
    const value = target.logDensityAndGradient(position, slope);
    rotate(reference, slope, gradient);
    return value;
  }

  function moveOne(i: number, { kernel, draw }: Move, adjusted: boolean) {
    const { lambda, levels } = kernel;
    const level = levels[(i + draw) % levels.length];
    const u = pointAt(coordinates, i);
    const gradient = pointAt(gradients, i);
    const mean = pointAt(means, i);
    const before = logAnnealed(lambda, logTargets[i], logReferences[i]);

    writeKernelMean(level, lambda, u, gradient, mean);
    normalsAt(seed, draw, i, noise);
    const escaped = !propose(mean, level.sd, noise, reference.bound, proposal);
    const logTarget = evaluate(proposal, proposalGradient);
    const logReference = logReferenceDensity(reference, proposal);
    const after = escaped ? -Infinity : logAnnealed(lambda, logTarget, logReference);

    writeKernelMean(level, lambda, proposal, proposalGradient, returnMean);
    const logRatio =
      after === -Infinity ? after : after - before + logKernelRatio(noise, u, returnMean, level.sd);

    if (before === -Infinity) logWeights[i] = -Infinity;
    else {
      if (!adjusted) logWeights[i] += logRatio;
      state.lastMove.accepted += Math.min(1, Math.exp(logRatio));
      state.lastMove.tried++;
    }
    if (adjusted && !(Math.log(uniformAt(seed, draw, i)) < logRatio)) return;
    u.set(proposal);
    gradient.set(proposalGradient);
    logTargets[i] = escaped ? -Infinity : logTarget;
    logReferences[i] = logReference;
    if (escaped) state.lastMove.escaped++;
  }

  function deltaBy(rule: DeltaRule): number {
    if (typeof rule === 'number') return rule;
    if ('at' in rule) return rule.at(state.lambda);
    return adaptDelta(reference, state.deltas[0], acceptanceOf(state.lastMove), rule.acceptance);
  }

  const move: Move = { kernel: { lambda: 0, levels: [] }, draw: 0 };
  const moveAll = (adjusted: boolean) => (draw: number) => {
    move.draw = draw;
    state.lastMove = { escaped: 0, accepted: 0, tried: 0 };
    return loop(count, (i) => moveOne(i, move, adjusted));
  };

  await loop(count, (i) => {
    logTargets[i] = evaluate(pointAt(coordinates, i), pointAt(gradients, i));
    logReferences[i] = logReferenceDensity(reference, pointAt(coordinates, i));
  });

  return {
    ...populationOf(state, seed),
    async setKernel(settings, rule) {
      state.deltas = Float64Array.of(deltaBy(rule));
      move.kernel = langevinKernel(reference, settings, state.lambda, state.deltas[0]);
    },
    metropolisMove: moveAll(true),
    unadjustedMove: moveAll(false),
    async weighByForwardDensity() {
      const logForward = new Float64Array(count).fill(-Infinity);
      for (const group of levelGroups(move, count)) {
        const { sd } = group.level;
        const queries = {
          ...coordinates,
          positions: coordinates.positions.map((u, at) => u / sd[at % dimension]),
        };
        const logSums = await createSums(options, whitenedMeans(means, group), 1)(queries, 1);
        logSums.forEach((logSum, i) => (logForward[i] = logAddExp(logForward[i], logSum)));
      }
      await loop(count, (i) => {
        const u = pointAt(coordinates, i);
        const escaped = u.some((value) => Math.abs(value) >= reference.bound);
        const annealed = logAnnealed(move.kernel.lambda, logTargets[i], logReferences[i]);
        logWeights[i] = escaped ? -Infinity : annealed - logForward[i];
      });
    },
  };
}
