import { pointsOf, equallyWeighted } from '../../numerics/points';
import { randomStream, type RandomStream } from '../../numerics/random';
import { createBreather } from '../../sampler/breather';
import type { Engine } from '../../sampler/engine';
import type { RunNotice } from '../../sampler/run-types';
import { edgeWarnings } from '../../sampler/tails';
import type { Tally } from '../../sampler/tally';
import type { Scene } from '../../scene/schema';
import type { Target } from '../../targets/target';
import type { Outcome, RunContext } from '../method';
import { mixtureStart } from './fitted-start';
import { Reel } from './reel';
import { budgetOf } from './settings';
import { tooPoor } from '../short-budget';
import { gaussianStart, type Start } from './start';
import { evenly, type Vector } from './vectors';

/** What every rival runs with. */
export interface Rival {
  scene: Scene;
  target: Target;
  tally: Tally;
  engine: Engine;
  signal?: AbortSignal;
  start: Start;
  random: RandomStream;
  reel: Reel;
  /** The evaluations that remain. No rival takes a step that could spend more. */
  left(): number;
  breathe(): Promise<void>;
}

export interface RivalOutcome extends Omit<Outcome, 'samples'> {
  /** Equally weighted, and as many as there are. Neighbours may be alike. */
  draws: Vector[];
}

const FEWEST_EVALUATIONS = 400;

async function fittedStart({ engine, problem, observer }: RunContext, left: number) {
  const { surveyWithin } = await import('../almc-ode/survey/survey');
  const { pilot } = await surveyWithin(engine, problem, observer, left);
  return mixtureStart(pilot.mixture, problem.seed);
}

/** Gives a rival its start and budget, and turns its draws into the scene's number of samples. */
export async function runRival(
  context: RunContext,
  sampler: (rival: Rival) => Promise<RivalOutcome>,
): Promise<Outcome> {
  const { scene, problem, engine, observer } = context;
  const { target, tally } = problem;
  const budget = budgetOf(scene);
  const left = () => budget - tally.evaluations;
  if (left() < FEWEST_EVALUATIONS) throw tooPoor(scene, 'once the density had been checked');
  const isFitted = scene.rules.start === 'fitted';
  const start = isFitted ? await fittedStart(context, left()) : gaussianStart(problem.reference);
  if (left() < FEWEST_EVALUATIONS) throw tooPoor(scene, 'once the start had been fitted');
  const allowed = left();
  const { draws, ...outcome } = await sampler({
    scene,
    target,
    tally,
    engine,
    signal: observer.signal,
    start,
    random: randomStream(scene.seed, scene.method),
    reel: new Reel(observer, target, scene.samples, () => 1 - left() / allowed),
    left,
    breathe: createBreather(observer.signal),
  });

  const samples = pointsOf(evenly(draws, scene.samples), target.dimension);
  const isField = !isFitted && scene.reference.kind === 'field';
  const gaussian = { ...scene, reference: { ...scene.reference, kind: 'gaussian' as const } };
  return {
    ...outcome,
    samples,
    hints: isField ? ['gaussian-part'] : [],
    warnings: [
      ...(outcome.warnings ?? []),
      ...(isField || isFitted ? [] : edgeWarnings(problem, gaussian, equallyWeighted(samples))),
    ],
    notices: repeats(new Set(draws).size, scene.samples),
  };
}

const count = (value: number) => value.toLocaleString('en');

function repeats(draws: number, samples: number): RunNotice[] {
  const message = `The run made ${count(draws)} draws, so some of the ${count(samples)} samples are repeats.`;
  return draws < samples ? [{ code: 'repeated-samples', message }] : [];
}
