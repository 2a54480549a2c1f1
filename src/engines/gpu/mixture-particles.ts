import adaptDeltas from '../../../shaders/adapt-deltas.wgsl?raw';
import courseShader from '../../../shaders/course.wgsl?raw';
import deltaCorrection from '../../../shaders/delta-correction.wgsl?raw';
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
import {
  IMAGINED_MOVES,
  LARGEST_DELTA,
  LOCAL_ACCEPTANCE,
  SMALLEST_DELTA,
} from '../../sampler/step-sizes';
import { createGpuPopulation, type ReferenceShader } from './population';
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
  const steps = space.create(components.length + STEP_DIVISORS.length);
  const counts = space.create(2 * (1 + components.length));
  const entries = components.reduce(
    (sum, { scale }) => sum + dimension * (scale.isDiagonal ? 1 : dimension / 2),
    0,
  );
  const reference: ReferenceShader = {
    code: mixtureReference,
    constants: { DEGREES: degrees, LEVELS: STEP_DIVISORS.length },
    buffers: { mixture: space.upload(mixtureTable(mixture)), steps, counts },
    deltas: [steps, components.length],
    cost: 600 * dimension + 60 * entries,
  };
  const { population, course, compile, forEachParticle } = await createGpuPopulation(
    space,
    problem,
    reference,
    start,
  );
  const moves = `const LONGEST_DRIFT = f32(${LONGEST_LOCAL_DRIFT});\n${mixtureMoves}`;
  const jumping = lazy(() => compile('jump', moves, 'jump'));
  const moving = lazy(() => compile('local move', moves, 'move_locally'));
  const adapting = lazy(() =>
    space.device.compile('adapt deltas', [courseShader, deltaCorrection, adaptDeltas], {}),
  );

  return {
    ...population,
    setDeltas: (deltas) => space.write(steps, [...deltas, ...STEP_DIVISORS]),
    jump: async (draw) => forEachParticle(await jumping(), { seed, draw }),
    async moveLocally(moves, first) {
      for (let move = 0; move < moves; move++)
        await forEachParticle(await moving(), { seed, draw: first + 2 * move });
    },
    async adaptDeltas() {
      await space.run(await adapting(), {
        threads: components.length,
        cost: 100,
        buffers: { steps, counts, course: course.buffer },
        params: {
          wanted: LOCAL_ACCEPTANCE,
          imagined_moves: IMAGINED_MOVES,
          smallest: SMALLEST_DELTA,
          largest: LARGEST_DELTA,
        },
      });
    },
  };
}
