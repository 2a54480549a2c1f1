import type { Engine } from '../../sampler/engine';
import { createCpuFlow } from './flows';
import { createCpuMixtureParticles } from './mixture-particles';
import { createCpuParticles } from './particles';

/** float64 on the calling thread: the fallback, and the tests' reference. */
export function createCpuEngine(): Engine {
  const engine: Engine = {
    kind: 'cpu',
    description: 'CPU, float64',
    hardware: 'cpu',
    treeFrom: 500,
    createParticles: createCpuParticles,
    createMixtureParticles: createCpuMixtureParticles,
    createFlow: createCpuFlow,
    float64: () => engine,
    dispose() {},
  };
  return engine;
}
