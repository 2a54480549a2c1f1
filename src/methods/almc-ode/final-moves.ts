import { equallyWeighted, pointAt, type Points } from '../../numerics/points';
import type { Engine, MixtureProblem, Problem, WorkOptions } from '../../sampler/engine';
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
    const delta = (width * width) / Math.cbrt(samples.dimension);
    await chains.setLambda(1);
    for (let move = 0; move < moves; move++) {
      await chains.setKernel(scene.anneal, move === 0 ? delta : { acceptance: ACCEPTANCE });
      await chains.metropolisMove(FIRST_DRAW + move);
      // The review finds the acceptance that the next δ goes by.
      await chains.review({ points: 0, weights: 0 }, () => {});
    }
    const { coordinates } = await chains.read({ points: samples.count, weights: 0 });
    return toPositions(reference, coordinates);
  } finally {
    chains.dispose();
  }
}

const [MOVES_AT_A_TIME, MOST_MOVES] = [6, 240];
const DISTINCT_SHARE = 0.998;

/**
 * Local moves at λ = 1 until all but a few samples have moved, so that none is a near-copy of
 * another. They make no jumps: which mode a sample is in stays the flow's doing.
 */
export async function partCopies(
  engine: Engine,
  problem: MixtureProblem,
  samples: Points,
  {
    deltas,
    fewestMoves,
    budget,
    signal,
  }: { deltas: Float64Array; fewestMoves: number; budget: number; signal?: AbortSignal },
): Promise<{ samples: Points; movedShare: number }> {
  const { count } = samples;
  const chains = await engine.createMixtureParticles(problem, equallyWeighted(samples), { signal });
  try {
    const everyPoint = { points: count, weights: 0, parents: 0 };
    // The engine may have rounded them.
    let start = samples;
    await chains.review(everyPoint, ({ coordinates }) => (start = coordinates));
    await chains.setLambda(1);
    chains.setDeltas(deltas);
    for (let made = 0; ;) {
      await chains.moveLocally(MOVES_AT_A_TIME, FIRST_DRAW + 2 * made);
      made += MOVES_AT_A_TIME;
      if (made < fewestMoves) continue;
      const { coordinates: now } = await chains.read(everyPoint);
      let moved = 0;
      for (let i = 0; i < count; i++)
        if (pointAt(now, i).some((value, k) => value !== start.positions[i * now.dimension + k]))
          moved++;
      const isSpent =
        made >= MOST_MOVES || problem.tally.evaluations + MOVES_AT_A_TIME * count > budget;
      if (moved >= DISTINCT_SHARE * count || isSpent)
        return { samples: now, movedShare: moved / count };
    }
  } finally {
    chains.dispose();
  }
}
