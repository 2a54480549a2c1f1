import { equallyWeighted, type Points } from '../../numerics/points';
import { adaptDelta } from '../../sampler/adaptation';
import type { Engine, Problem, WorkOptions } from '../../sampler/engine';
import { langevinKernel } from '../../sampler/langevin-kernel';
import { toCoordinates, toPositions } from '../../sampler/reference';
import type { Scene } from '../../scene/schema';

/** Above any counter that annealing can reach. */
const FIRST_DRAW = 2 ** 30;
const ACCEPTANCE = 0.57;

/** Metropolis-adjusted moves at λ = 1, starting from a step suited to the target's finest `width`. */
export async function finalMoves(
  engine: Engine,
  problem: Problem,
  scene: Scene,
  samples: Points,
  width: number,
  options: WorkOptions,
): Promise<Points> {
  const moves = scene.flow.finalMoves;
  if (moves === 0) return samples;
  const { reference } = problem;
  const chains = await engine.createParticles(
    problem,
    equallyWeighted(toCoordinates(reference, samples)),
    options,
  );
  try {
    let delta = (width * width) / Math.cbrt(samples.dimension);
    for (let move = 0; move < moves; move++) {
      const kernel = langevinKernel(reference, scene.anneal, 1, delta);
      await chains.move({
        kernel,
        draw: FIRST_DRAW + move,
        adjusted: true,
        lambdaChange: 0,
        logWeightShift: 0,
      });
      const { acceptance } = await chains.read({ points: 0, weights: 0 });
      delta = adaptDelta(reference, delta, acceptance, ACCEPTANCE);
    }
    const { coordinates } = await chains.read({ points: samples.count, weights: 0 });
    return toPositions(reference, coordinates);
  } finally {
    chains.dispose();
  }
}
