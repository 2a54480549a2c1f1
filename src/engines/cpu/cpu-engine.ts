import type { Engine, WorkOptions } from '../../sampler/engine';
import { createCpuFlow } from './flows';
import { createCpuMixtureParticles } from './mixture-particles';
import { createCpuParticles } from './particles';
import { hasSimd } from './simd/has-simd';
import type { SumOptions } from './sums';

/**
 * Densities and moves are in float64. Without SIMD so are the kernel sums, on the calling thread:
 * that plain engine is the tests' reference, and the fallback where Wasm is forbidden.
 */
export function createCpuEngine(usesSimd = hasSimd()): Engine {
  const summing = (options: WorkOptions): SumOptions => ({ ...options, usesSimd });
  const engine: Engine = {
    kind: 'cpu',
    description: usesSimd ? 'CPU, Wasm SIMD' : 'CPU, float64',
    hardware: 'cpu',
    treeFrom: 500,
    createParticles: (problem, start, options) =>
      createCpuParticles(problem, start, summing(options)),
    createMixtureParticles: createCpuMixtureParticles,
    createFlow: (sources, start, options) => createCpuFlow(sources, start, summing(options)),
    float64: () => engine,
    dispose() {},
  };
  return engine;
}
