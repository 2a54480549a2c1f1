import type { Engine } from '../../sampler/engine';
import { createCpuFlow } from './flows';
import { createCpuMixtureParticles } from './mixture-particles';
import { createCpuParticles } from './particles';
import { hasSimd } from './simd/has-simd';

/**
 * Densities and moves are in float64. Without SIMD so are the kernel sums, on the calling thread:
 * that plain engine is the tests' reference, and the fallback where Wasm is forbidden.
 */
export function createCpuEngine(usesSimd = hasSimd()): Engine {
  const engine: Engine = {
    kind: 'cpu',
    description: usesSimd ? 'CPU, Wasm SIMD' : 'CPU, float64',
    hardware: 'cpu',
    treeFrom: usesSimd ? 15_000 : 500,
    createParticles: (problem, start, options) =>
      createCpuParticles(problem, start, { ...options, usesSimd }),
    createMixtureParticles: createCpuMixtureParticles,
    createFlow: (sources, start, options) =>
      createCpuFlow(sources, start, { ...options, usesSimd }),
    float64: () => engine,
    dispose() {},
  };
  return engine;
}
