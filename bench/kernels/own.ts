import { createSums } from '../../src/engines/cpu/sums';
import { createDenseSum } from '../../src/engines/gpu/dense-sum';
import type { GpuEngine } from '../../src/engines/gpu/gpu-engine';
import { createTileChooser } from '../../src/engines/gpu/tiles';
import { Workspace } from '../../src/engines/gpu/workspace';
import type { KernelMethod } from '../../src/sampler/run-types';
import type { Contender, Prepared, Task } from './contest';

/** The dense kernels, driven as a run drives them: packed afresh, and in paced submits. */
export function ownGpuKernels(
  engine: GpuEngine,
  chooseTile = createTileChooser(engine.device),
): Contender {
  async function velocity({ sources, queries, sigma }: Task): Promise<Prepared> {
    const flow = await engine.createFlow(sources, queries, { kernels: 'dense' });
    return {
      async run() {
        await flow.average(sigma);
        await flow.move({ keep: 1, pull: 0, previousPull: 0 });
        return (await flow.read(queries.count)).pulls.positions;
      },
      dispose: flow.dispose,
    };
  }

  async function forwardDensity({ sources, queries, sigma }: Task): Promise<Prepared> {
    const { count, dimension } = sources;
    const space = new Workspace(engine.device);
    const size = { rows: queries.count, sources: count, dimension, hasMoments: false };
    const { sums, add } = await createDenseSum(space, size, await chooseTile(size));
    const points = space.upload(queries.positions);
    const means = {
      points: space.upload(sources.positions),
      first: 0,
      stride: 1,
      count,
      logWeights: 0,
    };
    return {
      async run() {
        sums.clear();
        await add(points, means, new Float64Array(dimension).fill(sigma));
        return sums.readLogSums();
      },
      dispose: () => space.dispose(),
    };
  }

  return {
    name: 'almc-ode, WebGPU',
    prepare: (task) => (task.kernel === 'velocity' ? velocity : forwardDensity)(task),
  };
}

/** The CPU engine's sums. The tree is built anew in every round. */
export function ownCpuKernels(kernels: KernelMethod): Contender {
  return {
    name: `almc-ode, CPU ${kernels}`,
    async prepare({ kernel, sources, queries, sigma }) {
      if (kernels === 'tree' && sources.dimension !== 2) return undefined;
      const means = { ...queries, positions: queries.positions.slice() };
      return {
        async run() {
          const sums = createSums({ kernels, usesSimd: true }, sources, sigma);
          const logSums = await sums(queries, sigma, kernel === 'velocity' ? means : undefined);
          return kernel === 'velocity' ? means.positions : logSums;
        },
        dispose() {},
      };
    },
  };
}
