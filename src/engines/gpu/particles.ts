import langevin from '../../../shaders/langevin.wgsl?raw';
import referenceShader from '../../../shaders/reference.wgsl?raw';
import { lazy } from '../../numerics/lazy';
import type { WeightedPoints } from '../../numerics/points';
import type { Move, Particles, Problem, WorkOptions } from '../../sampler/engine';
import type { LangevinKernel } from '../../sampler/langevin-kernel';
import { createForwardDensity } from './forward-density';
import { createGpuPopulation } from './population';
import type { ChooseTile } from './tiles';
import type { Workspace } from './workspace';

const MOST_LEVELS = 8;

function kernelTable({ levels }: LangevinKernel): number[] {
  return levels.flatMap(({ keep, push, restore, sd, clip }) => [
    ...[...keep.keys()].flatMap((k) => [keep[k], push[k], restore[k], sd[k]]),
    ...[clip, 0, 0, 0],
  ]);
}

export async function createGpuParticles(
  space: Workspace,
  problem: Problem,
  start: WeightedPoints,
  { kernels }: WorkOptions,
  chooseTile: ChooseTile,
): Promise<Particles> {
  const { count, dimension } = start;
  const { logNormaliser, centre, precisions, basis, bound } = problem.reference;
  const reference = {
    code: referenceShader,
    constants: { ROTATED: Boolean(basis), BASIS_SIZE: basis ? dimension : 0 },
    buffers: {
      frame: space.upload([logNormaliser, ...centre, ...precisions, ...(basis ?? [])]),
      means: space.create(count * dimension),
      kernel: space.create(4 * (dimension + 1) * MOST_LEVELS),
    },
    cost: dimension * (400 + (basis ? 20 * dimension : 0)),
  };
  const { population, compile, forEachParticle, buffers } = await createGpuPopulation(
    space,
    problem,
    reference,
    start,
  );
  const moving = lazy(() => compile('langevin', langevin));
  const forwardDensity = lazy(() =>
    createForwardDensity(space, { count, dimension }, kernels, chooseTile),
  );

  async function move({ kernel, draw }: Move, adjusted: boolean) {
    const { lambda, levels } = kernel;
    space.write(reference.buffers.kernel, kernelTable(kernel));
    const params = { seed: problem.seed, draw, bound, lambda, levels: levels.length };
    await forEachParticle(await moving(), { ...params, adjusted: Number(adjusted) });
  }

  return {
    ...population,
    metropolisMove: (step) => move(step, true),
    unadjustedMove: (step) => move(step, false),
    async weighByForwardDensity(step) {
      const weigh = await forwardDensity();
      await weigh({ ...buffers(), means: reference.buffers.means }, step);
    },
  };
}
