import type { Scene } from '../../scene/schema';
import type { Cost } from '../method';

/** The 2-D tree costs about as much as this many pairs for each point. */
const TREE_PAIRS_A_POINT = 1500;
const SURVEY_EVALUATIONS = 200_000;
const FITTED = { steps: 10, moves: 5, densitySums: 0 };

function annealing({ anneal, target }: Scene) {
  const { weighting, lambda } = anneal;
  const rising = 6 * Math.sqrt(target.dimension / (1 - lambda.conditionalEss));
  const steps =
    lambda.shape === 'adaptive' ? Math.min(anneal.maxSteps, rising + lambda.hold) : anneal.steps;
  return {
    steps,
    moves: weighting === 'ais' || weighting === 'hybrid' ? anneal.moves : 1,
    densitySums: { 'forward-density': steps, hybrid: 1, ais: 0, jarzynski: 0 }[weighting],
  };
}

export function cost(scene: Scene, evaluation: number): Cost {
  const { particles, samples, flow, target } = scene;
  const isFitted = scene.reference.kind === 'fitted';
  const { steps, moves, densitySums } = isFitted ? FITTED : annealing(scene);
  const hasTree = target.dimension === 2 && scene.kernels !== 'dense';
  const kernelSum = (rows: number) =>
    rows * Math.min(particles, hasTree ? TREE_PAIRS_A_POINT : Infinity) * (target.dimension + 8);
  const flowSums = flow.steps * (flow.integrator === 'heun' ? 2 : 1);
  return {
    batched:
      densitySums * kernelSum(particles) +
      flowSums * kernelSum(samples) +
      (steps * moves * particles + flow.finalMoves * samples) * evaluation,
    serial: isFitted ? SURVEY_EVALUATIONS * evaluation : 0,
    waits: steps + flowSums,
  };
}
