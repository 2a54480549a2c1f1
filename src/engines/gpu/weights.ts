import courseShader from '../../../shaders/course.wgsl?raw';
import gather from '../../../shaders/gather.wgsl?raw';
import particle from '../../../shaders/particle.wgsl?raw';
import random from '../../../shaders/random.wgsl?raw';
import resample from '../../../shaders/resample.wgsl?raw';
import summary from '../../../shaders/summary.wgsl?raw';
import weights from '../../../shaders/weights.wgsl?raw';
import { lazy } from '../../numerics/lazy';
import type { ResamplingScheme, WeightSummary } from '../../sampler/engine';
import type { Course } from './course';
import { createParticleBuffers, type ParticleBuffers } from './particle-buffers';
import type { Workspace } from './workspace';

/** Particles summed by one thread. Short enough that f32 sums stay accurate. */
const BLOCK = 256;
export const SUMMARY_WORDS = 7;

export function parseSummary(bytes: ArrayBuffer, count: number): WeightSummary {
  const [top, total, squares, weightless, escaped, accepted, tried] = new Float32Array(bytes);
  return {
    logMeanWeight: top + Math.log(total / count),
    ess: total > 0 ? Math.min(count, (total * total) / squares) : 0,
    weightless,
    escaped,
    acceptance: tried > 0 ? accepted / tried : 1,
  };
}

/** The passes that summarise weights and resample by them. */
export async function createWeighing(
  space: Workspace,
  course: Course,
  own: ParticleBuffers,
  { count, dimension, seed }: { count: number; dimension: number; seed: number },
) {
  const compile = (name: string, file: string, entryPoint?: string) =>
    space.device.compile(
      name,
      [random, particle, courseShader, summary, file],
      file === gather ? { D: dimension } : { BLOCK },
      entryPoint,
    );
  const [summariseBlocks, summariseAll] = await Promise.all([
    compile('weights', weights, 'summarise_blocks'),
    compile('weights', weights, 'summarise_all'),
  ]);
  const blocks = Math.ceil(count / BLOCK);
  const summaries = space.create(SUMMARY_WORDS * (blocks + 1));
  const parents = space.create(count);
  const scan = {
    summary: summaries,
    cumulative: space.create(count),
    offsets: space.create(blocks + 1),
    parents,
  };
  const eachBlock = { threads: blocks, cost: 50 * BLOCK };
  const allBlocks = { threads: 1, cost: 50 * blocks };
  // Made only when first needed, since some runs never resample and none should wait for it to start.
  const resampling = lazy(() =>
    Promise.all([
      compile('resample', resample, 'scan_blocks'),
      compile('resample', resample, 'scan_all'),
      compile('resample', resample, 'choose_parents'),
      compile('resample', gather),
    ]),
  );
  const spare = lazy(() => createParticleBuffers(space, count, dimension));

  return {
    summaries,
    parents,
    /** Also decides whether resampling is due. */
    async summarise(leastEss: number) {
      const inputs = {
        buffers: { particles: own.particles, summaries, course: course.buffer },
        params: { count, least_ess: Math.min(leastEss, 2 * count) },
      };
      await space.run(summariseBlocks, { ...eachBlock, ...inputs });
      await space.run(summariseAll, { ...allBlocks, ...inputs });
    },
    async resampleIfDue(scheme: ResamplingScheme, draw: number) {
      const [scanBlocks, scanAll, chooseParents, copyParents] = await resampling();
      const onlyIf = course.resamples;
      const inputs = {
        buffers: { ...scan, particles: own.particles },
        params: { count, seed, draw, systematic: Number(scheme === 'systematic') },
        onlyIf,
      };
      const copy = (from: ParticleBuffers, to: ParticleBuffers, isInOrder: boolean) =>
        space.run(copyParents, {
          threads: count,
          cost: 40 * dimension,
          buffers: {
            ...from,
            parents,
            child_coordinates: to.coordinates,
            child_gradients: to.gradients,
            children: to.particles,
          },
          params: { is_in_order: Number(isInOrder) },
          onlyIf,
        });
      await space.run(scanBlocks, { ...eachBlock, ...inputs });
      await space.run(scanAll, { ...allBlocks, ...inputs });
      await space.run(chooseParents, { threads: count, cost: 500, ...inputs });
      await copy(own, spare(), false);
      await copy(spare(), own, true);
    },
  };
}
