import type { Engine } from '../../sampler/engine';
import { createCpuFlow, createCpuMonteCarloFlow } from './flows';
import { createCpuParticles } from './particles';

/** float64 on the calling thread: the fallback, and the tests' reference. */
export function createCpuEngine(): Engine {
  return {
    kind: 'cpu',
    description: 'CPU, float64',
    software: true,
    treeFrom: 500,
    createParticles: createCpuParticles,
    createFlow: createCpuFlow,
    createMonteCarloFlow: createCpuMonteCarloFlow,
    dispose() {},
  };
}
