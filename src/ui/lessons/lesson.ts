import type { ComponentType } from 'react';
import type { Coverage, Score } from '../../metrics/score-types';
import type { RunResult } from '../../sampler/run-types';
import type { Scene } from '../../scene/schema';
import type { Run, Step as RunStep } from '../../view/recording';
import type { Layers, Selection } from '../../view/stage-options';
import type { ControlId } from '../controls/settings-table';
import type { Span } from '../present/play-span';

/** A run that has ended well, on a target with exact answers. */
export interface Finished extends Run {
  result: RunResult;
  score: Score & { coverage: Coverage };
}

export const isFinished = (run: Run): run is Finished =>
  run.status === 'done' && Boolean(run.score?.coverage);

/** Text may hold `$TeX$`, `**bold**`, and `[particles: words]` in a colour of the stage. */
export interface Step {
  title: string;
  text: string;
  /** TeX. Each name in `COLOURS` is a macro, such as `\particles{x}`. */
  equation?: string;
  scene: Scene;
  /** The part of the run to play: all of it by default. */
  play?: Span & { speed?: number };
  layers?: Partial<Layers>;
  selection?: Selection;
  /** What the run on screen measured. It must stay true whatever the controls are set to. */
  reading(run: Finished): string;
  /** The same, of the step at the playhead. */
  atPlayhead?(frame: RunStep, run: Finished): string | null;
  /** Charts along the run, by their names in the results. */
  charts?: string[];
  /** A figure of the lesson's own. Load it with `lazy`. */
  figure?: ComponentType;
  /** Something to try. */
  task: string;
  controls?: ControlId[];
}

export interface Lesson {
  title: string;
  /** One line for the list of lessons. */
  summary: string;
  steps: Step[];
}
