import evaluate from '../../../shaders/evaluate.wgsl?raw';
import langevin from '../../../shaders/langevin.wgsl?raw';
import particle from '../../../shaders/particle.wgsl?raw';
import random from '../../../shaders/random.wgsl?raw';
import referenceShader from '../../../shaders/reference.wgsl?raw';
import targetShader from '../../../shaders/target.wgsl?raw';
import type { WeightedPoints } from '../../numerics/points';
import type { ParticleOptions, Particles, Problem } from '../../sampler/engine';
import type { LangevinKernel } from '../../sampler/langevin-kernel';
import { countGradients } from '../../sampler/tally';
import { createForwardDensity } from './forward-density';
import { shaderOf } from './target-shader';
import type { ChooseTile } from './tiles';
import { createWeighing, parseSummary, SUMMARY_WORDS, type Population } from './weights';
import { fromGpuLog, toFloat64, toGpuLog, type Workspace } from './workspace';

/** The fields of `Particle` in `shaders/particle.wgsl`. */
const [LOG_TARGET, LOG_REFERENCE, LOG_WEIGHT, PARTICLE_WORDS] = [0, 1, 2, 4];
const MOST_LEVELS = 8;

function kernelTable({ levels }: LangevinKernel): number[] {
  return levels.flatMap(({ keep, push, restore, sd, clip }) => [
    ...[...keep.keys()].flatMap((k) => [keep[k], push[k], restore[k], sd[k]]),
    ...[clip, 0, 0, 0],
  ]);
}

export async function createGpuParticles(
  space: Workspace,
  { target, reference, seed, tally }: Problem,
  start: WeightedPoints,
  { kernels, startsWithForwardDensity }: ParticleOptions,
  chooseTile: ChooseTile,
): Promise<Particles> {
  const { count, dimension } = start;
  const { logNormaliser, centre, precisions, basis, bound } = reference;
  const shader = shaderOf(target);
  const densities = [random, particle, targetShader, shader.code, referenceShader];
  const constants = { D: dimension, ROTATED: Boolean(basis), BASIS_SIZE: basis ? dimension : 0 };
  let forwardDensity: ReturnType<typeof createForwardDensity> | undefined;
  const readyForwardDensity = () =>
    (forwardDensity ??= createForwardDensity(space, { count, dimension }, kernels, chooseTile));
  // Shaders compile side by side, so the first step waits for one round of compiling, not two.
  const [evaluating, moving, weighing] = await Promise.all([
    space.device.compile('evaluate', [...densities, evaluate], constants),
    space.device.compile('langevin', [...densities, langevin], constants),
    createWeighing(space, count, dimension, seed),
    startsWithForwardDensity && readyForwardDensity(),
  ]);

  const createPopulation = (): Population => ({
    coordinates: space.create(count * dimension),
    gradients: space.create(count * dimension),
    particles: space.create(count * PARTICLE_WORDS),
  });
  let [current, spare] = [createPopulation(), createPopulation()];
  const shared = {
    target_data: space.upload(shader.data),
    frame: space.upload([logNormaliser, ...centre, ...precisions, ...(basis ?? [])]),
    means: space.create(count * dimension),
    kernel: space.create(4 * (dimension + 1) * MOST_LEVELS),
  };
  const eachParticle = () => ({
    threads: count,
    cost: dimension * (400 + (basis ? 20 * dimension : 0)) + shader.cost,
    buffers: { ...shared, ...current },
  });

  const records = new Float32Array(count * PARTICLE_WORDS);
  start.logWeights.forEach(
    (value, i) => (records[i * PARTICLE_WORDS + LOG_WEIGHT] = toGpuLog(value)),
  );
  space.write(current.particles, records);
  space.write(current.coordinates, start.positions);
  countGradients(tally, count);
  await space.run(evaluating, eachParticle());

  return {
    move({ kernel, draw, adjusted, lambdaChange, logWeightShift }) {
      countGradients(tally, count);
      space.write(shared.kernel, kernelTable(kernel));
      return space.run(moving, {
        ...eachParticle(),
        params: {
          seed,
          draw,
          bound,
          levels: kernel.levels.length,
          adjusted: Number(adjusted),
          lambda: kernel.lambda,
          lambda_change: lambdaChange,
          log_weight_shift: logWeightShift,
        },
      });
    },
    async weighByForwardDensity(move) {
      const weigh = await readyForwardDensity();
      await weigh({ ...current, means: shared.means }, move);
    },
    async resample(scheme, draw) {
      await weighing.resample(current, spare, scheme, draw);
      [current, spare] = [spare, current];
    },
    async read({ points, weights }) {
      await weighing.summarise(current.particles);
      const [summary, coordinates, parents, particles] = await space.read(
        [weighing.summaries, SUMMARY_WORDS],
        [current.coordinates, points * dimension],
        [weighing.parents, points],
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
}
