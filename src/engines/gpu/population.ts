import courseShader from '../../../shaders/course.wgsl?raw';
import evaluateTarget from '../../../shaders/evaluate-target.wgsl?raw';
import evaluate from '../../../shaders/evaluate.wgsl?raw';
import particle from '../../../shaders/particle.wgsl?raw';
import random from '../../../shaders/random.wgsl?raw';
import reweigh from '../../../shaders/reweigh.wgsl?raw';
import targetShader from '../../../shaders/target.wgsl?raw';
import type { WeightedPoints } from '../../numerics/points';
import type { Population, Problem, Reading } from '../../sampler/engine';
import { countGradients } from '../../sampler/tally';
import { binnerOnDemand } from './binner-on-demand';
import { createCourse, parseCourse } from './course';
import {
  createParticleBuffers,
  encodeParticles,
  parseParticles,
  PARTICLE_WORDS,
} from './particle-buffers';
import type { Program } from './program';
import type { Part } from './readbacks';
import type { Constants } from './shader-source';
import { shaderOf } from './target-shader';
import { createWeighing, parseSummary, SUMMARY_WORDS } from './weights';
import { toFloat64, type Dispatch, type Workspace } from './workspace';

/** A reference in WGSL: the file that defines `evaluate`, and what it needs. */
export interface ReferenceShader {
  code: string;
  constants: Constants;
  buffers: Record<string, GPUBuffer>;
  /** Roughly the operations of one move, the target's aside. */
  cost: number;
  /** Where the moves keep their step sizes. */
  deltas: Part;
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
      [courseShader, ...densities, file],
      { D: dimension, ...reference.constants },
      entryPoint,
    );
  const course = createCourse(space, count);
  const own = createParticleBuffers(space, count, dimension);
  const [evaluating, reweighing, weighing] = await Promise.all([
    compile('evaluate', evaluate),
    space.device.compile('reweigh', [courseShader, particle, reweigh], {}),
    createWeighing(space, course, own, { count, dimension, seed }),
  ]);
  const buffers = {
    ...reference.buffers,
    ...own,
    course: course.buffer,
    target_data: space.upload(shader.data),
  };
  const bin = binnerOnDemand(space, {
    count,
    dimension,
    coordinates: own.coordinates,
    weights: { particles: own.particles, summary: weighing.summaries },
  });
  /** Passes over the particles since the last review, and in reviews that are on their way. */
  let [unreviewed, unreceived] = [0, 0];
  /** A halted device is quick, which must not teach the pacer that its work is light. */
  let restorePace = () => {};
  let hasHalted = false;

  function forEachParticle(program: Program, params?: Dispatch['params']) {
    unreviewed++;
    const cost = reference.cost + shader.cost;
    return space.run(program, { threads: count, cost, buffers, params });
  }

  const review: Population['review'] = async (wanted, receive) => {
    const { points, weights, parents: children = points, leastEss = 0, conditionalEss } = wanted;
    await weighing.summarise(leastEss);
    if (conditionalEss !== undefined) await course.adaptLambda(own.particles, conditionalEss);
    const binned = await bin(wanted.binning);
    const [passes, paceHere] = [unreviewed, space.rememberPace()];
    [unreviewed, unreceived] = [0, unreceived + passes];
    const parts: Part[] = [
      course.whole,
      [weighing.summaries, SUMMARY_WORDS],
      reference.deltas,
      [own.coordinates, points * dimension],
      [weighing.parents, children],
      [own.particles, weights * PARTICLE_WORDS],
      ...(binned?.parts ?? []),
    ];
    await space.fetch(
      parts,
      ([state, summary, deltas, coordinates, parents, particles, ...bins]) => {
        const { isLive, ...decisions } = parseCourse(state);
        unreceived -= passes;
        hasHalted = !isLive;
        if (hasHalted) return;
        restorePace = paceHere;
        countGradients(tally, passes * count);
        const summarised = parseSummary(summary, count);
        receive({
          ...decisions,
          ...summarised,
          ...parseParticles(particles),
          deltas: toFloat64(deltas),
          coordinates: { count: points, dimension, positions: toFloat64(coordinates) },
          parents: new Uint32Array(parents),
          bins: binned?.parse(bins, summarised.ess),
        });
      },
    );
  };

  async function catchUp() {
    await space.catchUp();
    if (hasHalted) restorePace();
  }

  space.write(own.particles, encodeParticles(start.logWeights));
  space.write(own.coordinates, start.positions);
  await forEachParticle(evaluating);

  const population: Population = {
    setLambda: course.setLambda,
    reweigh: () => space.run(reweighing, { threads: count, cost: 30, buffers }),
    review,
    resampleIfDue: weighing.resampleIfDue,
    catchUp,
    async read(wanted) {
      let received: Reading | undefined;
      await review(wanted, (reading) => (received = reading));
      await catchUp();
      if (!received) throw new Error('Particles that have halted cannot be read.');
      return received;
    },
    uncounted: () => (unreviewed + unreceived) * count,
    dispose: () => space.dispose(),
  };
  return { population, course, own, summary: weighing.summaries, compile, forEachParticle };
}
