import { normalisedWeights, type WeightedPoints } from '../../numerics/points';
import type { Engine, WorkOptions } from '../../sampler/engine';
import type { KernelMethod } from '../../sampler/run-types';
import { edgeWarnings } from '../../sampler/tails';
import { InputError } from '../../scene/errors';
import { hintsUsed } from '../../scene/hints';
import type { Scene } from '../../scene/schema';
import type { Outcome, RunContext } from '../method';
import { anneal } from './anneal';
import { flow } from './flow';

export async function almcOde({
  engine,
  problem,
  scene,
  observer,
  given,
}: RunContext): Promise<Outcome> {
  const kernels = chooseKernels(engine, scene, given?.count ?? scene.particles);
  const work: WorkOptions = { kernels, signal: observer.signal };
  const first = given ? adopt(given) : await anneal(engine, problem, scene, work, observer);
  observer.onParticles?.(first.particles);
  const second = await flow(engine, problem, scene, first.particles, work, observer);
  return {
    ...first,
    ...second,
    kernels,
    hints: given ? [] : hintsUsed(scene),
    warnings: [...first.warnings, ...(given ? [] : edgeWarnings(problem, scene, first.particles))],
  };
}

function chooseKernels(engine: Engine, scene: Scene, particles: number): KernelMethod {
  if (scene.kernels !== 'auto') return scene.kernels;
  return scene.target.dimension === 2 && particles >= engine.treeFrom ? 'tree' : 'dense';
}

/** Checks particles that come from outside, and gives them the form of an anneal's result. */
function adopt(given: WeightedPoints) {
  if (!given.positions.every((value) => Math.abs(value) < 1e12)) {
    throw new InputError('Every coordinate must be a number between −1e12 and 1e12.');
  }
  const weights = normalisedWeights(given.logWeights);
  const squares = weights.reduce((sum, weight) => sum + weight * weight, 0);
  if (squares === 0)
    throw new InputError('No point has any weight, so there is nothing to flow to.');
  const logWeights = weights.map((weight) => Math.log(weight * given.count));
  return { particles: { ...given, logWeights }, ess: 1 / squares, warnings: [] };
}
