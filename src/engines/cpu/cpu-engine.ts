import type { Engine } from '../../sampler/engine';
import { createCpuFlow } from './flows';
import { createCpuParticles } from './particles';

/** float64 on the calling thread: the fallback, and the tests' reference. */
export function createCpuEngine(): Engine {
  const engine: Engine = {
    kind: 'cpu',
    description: 'CPU, float64',
    hardware: 'cpu',
    software: true,
    treeFrom: 500,
    createParticles: createCpuParticles,
    createFlow: createCpuFlow,
    float64: () => engine,
    dispose() {},
  };
  return engine;
}
