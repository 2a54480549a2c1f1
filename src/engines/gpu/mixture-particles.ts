import mixtureMoves from '../../../shaders/mixture-moves.wgsl?raw';
import mixtureReference from '../../../shaders/mixture-reference.wgsl?raw';
import { lazy } from '../../numerics/lazy';
import type { WeightedPoints } from '../../numerics/points';
import {
  LONGEST_LOCAL_DRIFT,
  STEP_DIVISORS,
  type MixtureParticles,
  type MixtureProblem,
} from '../../sampler/engine';
import type { Mixture } from '../../sampler/mixture-reference';
import { createGpuPopulation } from './population';
import type { Workspace } from './workspace';

/** The layout of `mixture` in `shaders/mixture-reference.wgsl`. */
function mixtureTable({ components, cumulative, dimension }: Mixture): Float32Array {
  const record = 3 + dimension + 2 * dimension ** 2;
  const table = new Float32Array(1 + components.length * record);
  table[0] = components.length;
  components.forEach(({ logPeak, mean, scale, whitening }, c) => {
    let at = 1 + c * record;
    const head = [logPeak, cumulative[c], Number(scale.isDiagonal)];
    for (const part of [head, mean, scale.entries, whitening.entries]) {
      table.set(part, at);
      at += part.length;
    }
  });
  return table;
}

export async function createGpuMixtureParticles(
  space: Workspace,
  problem: MixtureProblem,
  start: WeightedPoints,
): Promise<MixtureParticles> {
  const { mixture, seed } = problem;
  const { components, dimension, degrees } = mixture;
  const slots = 1 + components.length;
  const entries = components.reduce(
    (sum, { scale }) => sum + dimension * (scale.isDiagonal ? 1 : dimension / 2),
    0,
  );
  const reference = {
    code: mixtureReference,
    constants: { DEGREES: degrees, LEVELS: STEP_DIVISORS.length },
    buffers: {
      mixture: space.upload(mixtureTable(mixture)),
      steps: space.create(STEP_DIVISORS.length + components.length),
      counts: space.create(2 * slots),
    },
    cost: 600 * dimension + 60 * entries,
  };
  const { population, compile, forEachParticle } = await createGpuPopulation(
    space,
    problem,
    reference,
    start,
  );
  const moves = `const LONGEST_DRIFT = f32(${LONGEST_LOCAL_DRIFT});\n${mixtureMoves}`;
  const jumping = lazy(() => compile('jump', moves, 'jump'));
  const moving = lazy(() => compile('local move', moves, 'move_locally'));

  return {
    ...population,
    jump: async (lambda, draw) => forEachParticle(await jumping(), { seed, draw, lambda }),
    async moveLocally({ lambda, deltas, count, draw }) {
      space.write(reference.buffers.steps, [...STEP_DIVISORS, ...deltas]);
      for (let move = 0; move < count; move++)
        await forEachParticle(await moving(), { seed, draw: draw + 2 * move, lambda });
    },
    async takeAcceptances() {
      const pairs = new Uint32Array((await space.read([reference.buffers.counts, 2 * slots]))[0]);
      space.clear(reference.buffers.counts);
      const each = (offset: number) => new Uint32Array(slots).map((_, s) => pairs[2 * s + offset]);
      return { tried: each(0), kept: each(1) };
    },
  };
}
