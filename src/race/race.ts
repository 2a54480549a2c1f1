import { budgetOf } from '../methods/rivals/settings';
import { score } from '../metrics/score';
import { createRunner, type Runner } from '../runner';
import { RunError, type Frame, type SurveyFrame } from '../sampler/run-types';
import { parseEngineChoice, type EngineChoice } from '../scene/engine-choice';
import { checkedBudget, parseEntrants, type Entrant } from '../scene/entrants';
import { InputError } from '../scene/errors';
import { parseScene } from '../scene/parse';
import type { Patch, Scene } from '../scene/schema';
import { exactAnswers } from '../targets/exact/exact-answers';
import { entrantScene, startOf } from './rules';
import {
  answersAlong,
  CHECKPOINT_SCORE,
  checkpointOf,
  standingOf,
  type Checkpoint,
  type Standing,
} from './standing';

export const MOST_SEEDS = 1000;
const POINTS_AT_CHECKPOINT = 2000;

export interface RaceOptions {
  /** Such as `['almc-ode', 'tempering', 'smc:fitted']`. */
  methods: readonly string[];
  /** Evaluations for each run, tuning included. By default the scene's, or else a million. */
  budget?: number;
  /** How many runs of each, from the scene's seed up. The default is 3. */
  seeds?: number;
  engine?: EngineChoice;
  signal?: AbortSignal;
  /** Called as each run goes, with the share of the budget that it has spent. */
  onProgress?(progress: { method: Entrant; seed: number; spent: number }): void;
}

/** A run that could not finish has only its `failure`. */
export type RaceRun = { seed: number } & (
  (Standing & { failure: null; engine: 'gpu' | 'cpu'; curve: Checkpoint[] }) | { failure: string }
);

export interface RaceResult {
  scene: Scene;
  budget: number;
  exactLogZ: number | null;
  methods: { method: Entrant; start: string; runs: RaceRun[] }[];
}

/** Runs methods on one scene at one budget, in turn, and scores each run. */
export async function race(
  input: Patch<Scene> & { preset?: string },
  options: RaceOptions,
): Promise<RaceResult> {
  const scene = parseScene(input);
  const entrants = parseEntrants(options?.methods);
  const budget = checkedBudget(options.budget ?? budgetOf(scene));
  const { seeds = 3, engine = 'auto' } = options;
  if (!Number.isInteger(seeds) || seeds < 1 || seeds > MOST_SEEDS)
    throw new InputError(`seeds must be a whole number from 1 to 1,000, not ${seeds}.`);
  const scenes = entrants.map((entrant) => entrantScene(scene, entrant, budget));
  const runner = createRunner(parseEngineChoice(String(engine)));
  try {
    const methods: RaceResult['methods'] = [];
    for (const [i, method] of entrants.entries()) {
      const runs: RaceRun[] = [];
      for (let turn = 0; turn < seeds; turn++) {
        const seed = (scene.seed + turn) % 2 ** 32;
        runs.push(await runEntrant(runner, method, { ...scenes[i], seed }, options));
      }
      methods.push({ method, start: startOf(method), runs });
    }
    return { scene, budget, exactLogZ: exactAnswers(scene)?.logZ ?? null, methods };
  } finally {
    runner.dispose();
  }
}

async function runEntrant(
  runner: Runner,
  method: Entrant,
  scene: Scene,
  { signal, onProgress }: RaceOptions,
): Promise<RaceRun> {
  const { seed } = scene;
  const { budget } = scene.rules;
  const exact = exactAnswers(scene);
  let frames: (Frame | SurveyFrame)[] = [];
  function keep(frame: Frame | SurveyFrame) {
    if (frame.points) frames.push(frame);
    onProgress?.({ method, seed, spent: Math.min(1, (frame.evaluations ?? 0) / budget) });
  }
  try {
    const result = await runner.run(scene, {
      signal,
      framePoints: (phase) => (exact && phase !== 'flow' ? POINTS_AT_CHECKPOINT : 0),
      onFrame: keep,
      onSurvey: keep,
      onRestart: () => (frames = []),
    });
    const scored = score(scene, result.samples);
    const curve = answersAlong(frames, budget)
      .filter(({ evaluations }) => evaluations < result.evaluations)
      .flatMap(({ evaluations, answer }) =>
        checkpointOf(evaluations, score(scene, answer, CHECKPOINT_SCORE)),
      );
    return {
      seed,
      failure: null,
      engine: result.engine,
      ...standingOf(result, scored, exact?.logZ ?? null),
      curve: [...curve, ...checkpointOf(result.evaluations, scored)],
    };
  } catch (error) {
    // A density that cannot be normalised is no one entrant's failure.
    if (!(error instanceof RunError) || error.code === 'not-normalisable') throw error;
    return { seed, failure: error.message };
  }
}
