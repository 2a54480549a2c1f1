import langevin from '../../../shaders/langevin.wgsl?raw';
import referenceShader from '../../../shaders/reference.wgsl?raw';
import { lazy } from '../../numerics/lazy';
import type { WeightedPoints } from '../../numerics/points';
import type { Particles, Problem, WorkOptions } from '../../sampler/engine';
import { createForwardDensity } from './forward-density';
import { createKernelTable } from './kernel-table';
import { createGpuPopulation, type ReferenceShader } from './population';
import type { ChooseTile } from './tiles';
import type { Workspace } from './workspace';

export async function createGpuParticles(
  space: Workspace,
  problem: Problem,
  start: WeightedPoints,
  { kernels }: WorkOptions,
  chooseTile: ChooseTile,
): Promise<Particles> {
  const { count, dimension } = start;
  const { logNormaliser, centre, precisions, basis, bound } = problem.reference;
  const table = createKernelTable(space, problem.reference);
  const means = space.create(count * dimension);
  const reference: ReferenceShader = {
    code: referenceShader,
    constants: { ROTATED: Boolean(basis), BASIS_SIZE: basis ? dimension : 0 },
    buffers: {
      frame: space.upload([logNormaliser, ...centre, ...precisions, ...(basis ?? [])]),
      means,
      kernel: table.kernel,
    },
    cost: dimension * (400 + (basis ? 20 * dimension : 0)),
    deltas: [table.delta, 1],
  };
  const { population, course, own, summary, compile, forEachParticle } = await createGpuPopulation(
    space,
    problem,
    reference,
    start,
  );
  const moving = lazy(() => compile('langevin', langevin));
  const cloud = { ...own, count, dimension, course, means, kernel: table.kernel };
  const forwardDensity = lazy(() => createForwardDensity(space, cloud, kernels, chooseTile));
  let [levels, lastDraw] = [1, 0];

  async function move(draw: number, adjusted: boolean) {
    lastDraw = draw;
    const params = { seed: problem.seed, draw, bound, levels, adjusted: Number(adjusted) };
    await forEachParticle(await moving(), params);
  }

  return {
    ...population,
    setKernel(settings, rule) {
      levels = settings.delta.levels;
      return table.write(settings, rule, { course: course.buffer, summary });
    },
    metropolisMove: (draw) => move(draw, true),
    unadjustedMove: (draw) => move(draw, false),
    weighByForwardDensity: async () => (await forwardDensity())(levels, lastDraw),
  };
}
