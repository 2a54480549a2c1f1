import evaluateTarget from '../../../shaders/evaluate-target.wgsl?raw';
import evaluate from '../../../shaders/evaluate.wgsl?raw';
import particle from '../../../shaders/particle.wgsl?raw';
import random from '../../../shaders/random.wgsl?raw';
import reweigh from '../../../shaders/reweigh.wgsl?raw';
import targetShader from '../../../shaders/target.wgsl?raw';
import type { WeightedPoints } from '../../numerics/points';
import type { Population, Problem } from '../../sampler/engine';
import { countGradients } from '../../sampler/tally';
import type { Program } from './program';
import type { Constants } from './shader-source';
import { shaderOf } from './target-shader';
import { createWeighing, parseSummary, SUMMARY_WORDS, type ParticleBuffers } from './weights';
import { fromGpuLog, toFloat64, toGpuLog, type Dispatch, type Workspace } from './workspace';

/** The fields of `Particle` in `shaders/particle.wgsl`. */
const [LOG_TARGET, LOG_REFERENCE, LOG_WEIGHT, PARTICLE_WORDS] = [0, 1, 2, 4];

/** A reference in WGSL: the file that defines `evaluate`, and what it needs. */
export interface ReferenceShader {
  code: string;
  constants: Constants;
  buffers: Record<string, GPUBuffer>;
  /** Roughly the operations of one move, the target's aside. */
  cost: number;
}

/** Particles on the device, and the means to run passes that evaluate the target once for each. */
export async function createGpuPopulation(
  space: Workspace,
  { target, seed, tally }: Omit<Problem, 'reference'>,
  reference: ReferenceShader,
  start: WeightedPoints,
) {
  const { count, dimension } = start;
  const shader = shaderOf(target);
  const densities = [random, particle, targetShader, shader.code, evaluateTarget, reference.code];
  const compile = (name: string, file: string, entryPoint?: string) =>
    space.device.compile(
      name,
      [...densities, file],
      { D: dimension, ...reference.constants },
      entryPoint,
    );
  const [evaluating, reweighing, weighing] = await Promise.all([
    compile('evaluate', evaluate),
    space.device.compile('reweigh', [particle, reweigh], {}),
    createWeighing(space, count, dimension, seed),
  ]);

  const createBuffers = (): ParticleBuffers => ({
    coordinates: space.create(count * dimension),
    gradients: space.create(count * dimension),
    particles: space.create(count * PARTICLE_WORDS),
  });
  let [current, spare] = [createBuffers(), createBuffers()];
  const shared = { ...reference.buffers, target_data: space.upload(shader.data) };

  function forEachParticle(program: Program, params?: Dispatch['params']) {
    countGradients(tally, count);
    const cost = reference.cost + shader.cost;
    return space.run(program, { threads: count, cost, buffers: { ...shared, ...current }, params });
  }

  const records = new Float32Array(count * PARTICLE_WORDS);
  start.logWeights.forEach(
    (value, i) => (records[i * PARTICLE_WORDS + LOG_WEIGHT] = toGpuLog(value)),
  );
  space.write(current.particles, records);
  space.write(current.coordinates, start.positions);
  await forEachParticle(evaluating);

  const population: Population = {
    reweigh: (rise, shift) =>
      space.run(reweighing, {
        threads: count,
        cost: 30,
        buffers: { ...current },
        params: { rise, shift },
      }),
    async resample(scheme, draw) {
      await weighing.resample(current, spare, scheme, draw);
      [current, spare] = [spare, current];
    },
    async read({ points, weights, parents: children = points }) {
      await weighing.summarise(current.particles);
      const [summary, coordinates, parents, particles] = await space.read(
        [weighing.summaries, SUMMARY_WORDS],
        [current.coordinates, points * dimension],
        [weighing.parents, children],
        [current.particles, weights * PARTICLE_WORDS],
      );
      const fields = new Float32Array(particles);
      const field = (i: number, offset: number) => fromGpuLog(fields[i * PARTICLE_WORDS + offset]);
      return {
        ...parseSummary(summary, count),
        coordinates: { count: points, dimension, positions: toFloat64(coordinates) },
        parents: new Uint32Array(parents),
        logWeights: new Float64Array(weights).map((_, i) => field(i, LOG_WEIGHT)),
        logRatios: new Float64Array(weights).map(
          (_, i) => field(i, LOG_TARGET) - fields[i * PARTICLE_WORDS + LOG_REFERENCE],
        ),
      };
    },
    dispose: () => space.dispose(),
  };
  return { population, compile, forEachParticle, buffers: () => current };
}
