import { budgetOf } from '../methods/rivals/settings';
import { createChecker } from '../metrics/check-samples';
import type { Score } from '../metrics/score-types';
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

type Judge = Awaited<ReturnType<typeof createChecker>>;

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
  /** Where the modes and shares came from: an estimate is a separate survey's, outside the budget. */
  truth: Score['truth'];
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
  const check = await createChecker(scene, { signal: options.signal });
  let truth: Score['truth'] = null;
  const judge: Judge = (points, settings) => {
    const scored = check(points, settings);
    truth = scored.truth;
    return scored;
  };
  try {
    const methods: RaceResult['methods'] = [];
    for (const [i, method] of entrants.entries()) {
      const runs: RaceRun[] = [];
      for (let turn = 0; turn < seeds; turn++) {
        const seed = (scene.seed + turn) % 2 ** 32;
        runs.push(await runEntrant(runner, judge, method, { ...scenes[i], seed }, options));
      }
      methods.push({ method, start: startOf(method), runs });
    }
    return { scene, budget, truth, exactLogZ: exactAnswers(scene)?.logZ ?? null, methods };
  } finally {
    runner.dispose();
  }
}

async function runEntrant(
  runner: Runner,
  judge: Judge,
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
      framePoints: (phase) => (phase !== 'flow' ? POINTS_AT_CHECKPOINT : 0),
      onFrame: keep,
      onSurvey: keep,
      onRestart: () => (frames = []),
    });
    const scored = judge(result.samples);
    const curve = answersAlong(frames, budget)
      .filter(({ evaluations }) => evaluations < result.evaluations)
      .flatMap(({ evaluations, answer }) =>
        checkpointOf(evaluations, judge(answer, CHECKPOINT_SCORE)),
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
