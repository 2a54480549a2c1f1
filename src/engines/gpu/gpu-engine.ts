import type { Engine } from '../../sampler/engine';
import { createCpuEngine } from '../cpu/cpu-engine';
import { Device } from './device';
import { createGpuFlow, denseField, freshDrawField, treeField } from './flows';
import { createGpuMixtureParticles } from './mixture-particles';
import { createGpuParticles } from './particles';
import { createTileChooser, type ChooseTile } from './tiles';
import { Workspace } from './workspace';

export interface GpuEngine extends Engine {
  device: Device;
}

/**
 * f32 on WebGPU. `gpu` is `navigator.gpu`, or Dawn's in Node. Rejects with an `EngineError` that
 * says why if there is no device. After any other `EngineError`, dispose of it and make another.
 */
export async function createGpuEngine(
  gpu: GPU | undefined,
  tiles?: ChooseTile,
): Promise<GpuEngine> {
  const device = await Device.open(gpu);
  const chooseTile = tiles ?? createTileChooser(device);
  return {
    kind: 'gpu',
    description: device.description,
    hardware: device.software ? 'software-adapter' : 'gpu',
    // The tree is built on the host, which a real GPU would otherwise be kept waiting for.
    treeFrom: device.software ? 4000 : 100_000,
    device,
    createParticles: (problem, start, options) =>
      Workspace.build(device, options.signal, (space) =>
        createGpuParticles(space, problem, start, options, chooseTile),
      ),
    createMixtureParticles: (problem, start, { signal }) =>
      Workspace.build(device, signal, (space) => createGpuMixtureParticles(space, problem, start)),
    createFlow: (particles, start, { kernels, signal }) =>
      Workspace.build(device, signal, async (space) => {
        if ('draws' in particles)
          return createGpuFlow(space, await freshDrawField(space, particles, start.count), start);
        const size = {
          rows: start.count,
          sources: particles.count,
          dimension: start.dimension,
          hasMoments: true,
        };
        const field =
          kernels === 'tree'
            ? await treeField(space, particles, start.count)
            : await denseField(space, particles, start.count, await chooseTile(size));
        return createGpuFlow(space, field, start);
      }),
    float64: createCpuEngine,
    dispose: () => device.close(),
  };
}
