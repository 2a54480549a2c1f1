import { METHODS } from '../../methods/methods';
import { runOptions } from '../../metrics/run-options';
import type { ScoreOptions } from '../../metrics/score-types';
import type { WeightedPoints } from '../../numerics/points';
import type { RunResult } from '../../sampler/run-types';
import type { Scene } from '../../scene/schema';
import { censusOf } from '../../view/census';
import { shownDimension } from '../../view/coordinates';
import { appendFrames, picturesThatFit, type Run } from '../../view/recording';
import { pointsToDraw } from '../../view/subset';
import { PAPER_METHOD } from '../methods/paper-method';
import { surveyTarget } from '../survey/survey-store';
import { analyse } from '../worker/analysis-client';
import { createQueue } from '../worker/connect';
import { createSamplerClient } from '../worker/sampler-client';
import type { Progress } from '../worker/sampler-worker';
import { qualified } from './qualified';
import { deviceProfile, useRun, writeRun } from './run-store';

export interface RunSceneOptions {
  /** Stops the run, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Keeps points in the frames, so that the run can be drawn. Otherwise they hold numbers only. */
  record?: boolean;
  /** Points that drive the flow in place of annealed particles. */
  particles?: WeightedPoints;
  score?: ScoreOptions;
  /** Called with the run so far, at most some twenty times a second. */
  onUpdate?(run: Run): void;
}

const sampler = createSamplerClient({
  onEngine: (engine) => writeRun({ engine }),
  onNotice: (notice) => writeRun({ notice }),
});

/** Starts the worker, and waits until its engine is known or has failed to open. */
export const engineReady = () => sampler.open(useRun.getState().engineChoice);

let runs = 0;

/** If it `isDriven` by imported points, the run is the paper's flow alone. */
export function newRun(scene: Scene, isDriven = false): Run {
  const method = isDriven ? PAPER_METHOD : scene.method;
  return {
    id: ++runs,
    scene,
    method,
    phases: METHODS[method].phases(scene).slice(isDriven ? -1 : 0),
    fallback: null,
    status: 'running',
    frames: [],
    modesFound: [],
    drivers: null,
    truth: null,
    result: null,
    score: null,
    error: null,
  };
}

const sideRuns = createQueue();

/** Computes and scores any scene, in turn with others. A failed run resolves, with its `error`. */
export function runScene(scene: Scene, options: RunSceneOptions = {}): Promise<Run> {
  return sideRuns(options.signal, () =>
    compute(newRun(scene, Boolean(options.particles)), options),
  );
}

export async function compute(start: Run, options: RunSceneOptions): Promise<Run> {
  const { signal, particles } = options;
  const { id, scene } = start;
  const points = options.record ? pointsToDraw(scene, deviceProfile().mostDots) : 0;
  const capacity = picturesThatFit(
    Math.max(1, points),
    shownDimension(scene.target),
    start.phases.length,
  );
  let run = start;
  let counting: Promise<unknown> = Promise.resolve();
  let counted = 0;

  function update(changes: Partial<Run>) {
    run = { ...run, ...changes };
    if (!signal?.aborted) options.onUpdate?.(run);
  }

  // Counts all the frames that have come since the last count, so a slow count never queues up.
  async function countModes() {
    const from = counted;
    const snapshots = run.frames.slice(from).map((frame) => frame.points);
    if (!run.truth || snapshots.length === 0) return;
    counted = run.frames.length;
    const known = snapshots.map((points) => censusOf(points)?.modesFound);
    const unknown = snapshots.map((points, at) => (known[at] === undefined ? points : undefined));
    const counts = await analyse((api) => api.modesFound(scene, unknown), signal);
    const found = counts.map((count, at) => known[at] ?? count);
    update({ modesFound: run.modesFound.slice(0, from).concat(found) });
  }

  function onProgress({ frames, drivers, fallback }: Progress) {
    update({
      frames: appendFrames(run.frames, frames, capacity),
      drivers: drivers ?? run.drivers,
      fallback,
    });
    if (points > 0) counting = counting.then(countModes).catch(() => {});
  }

  function onRetry() {
    counting = counting.then(() => (counted = 0));
    update({ frames: [], modesFound: [], drivers: null });
  }

  // A target that has no exact answers, or cannot be built, is the sampler's to report.
  counting = analyse((api) => api.truth(scene), signal).then(
    (truth) => update({ truth }),
    () => {},
  );
  // Without exact answers a survey runs alongside. The samples are shown without waiting for it.
  const surveyed = counting
    .then(async () => {
      if (run.truth) return;
      update({ truth: await surveyTarget(scene, signal) });
      if (points > 0) counting = counting.then(countModes).catch(() => {});
    })
    .catch(() => {});
  const job = { id, scene, particles, points, capacity };
  const outcome = await sampler.sample(job, useRun.getState().engineChoice, {
    signal,
    onProgress,
    onRetry,
  });
  if ('message' in outcome) {
    update({
      status: 'failed',
      error: outcome.message,
      errorCode: outcome.runCode,
      isEngineFault: Boolean(outcome.engineCode),
    });
    return run;
  }
  try {
    const score = qualified(await scoreOf(outcome, options), outcome);
    await counting;
    update({ status: 'done', result: outcome, score });
    if (score.truth) return run;
    await surveyed;
    update({ score: qualified(await scoreOf(outcome, options), outcome) });
    await counting;
  } catch (error) {
    signal?.throwIfAborted();
    const reason = `The samples could not be scored. ${(error as Error).message}`;
    update({ status: 'failed', result: outcome, error: reason });
  }
  return run;
}

function scoreOf(result: RunResult, options: RunSceneOptions) {
  const settings = { ...runOptions(result), ...options.score };
  return analyse((api) => api.score(result.scene, result.samples, settings), options.signal);
}
