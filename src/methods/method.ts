import type { WeightedPoints } from '../numerics/points';
import type { Engine, Problem } from '../sampler/engine';
import type { Frame, Observer, Phase, RunResult, SurveyFrame } from '../sampler/run-types';
import type { Scene } from '../scene/schema';

/** What a method runs with. Points are on the sampler's scale: see `Transform`. */
export interface RunContext {
  scene: Scene;
  problem: Problem;
  engine: Engine;
  observer: Observer;
  /** Points from outside, to drive a flow. */
  given?: WeightedPoints;
  /** The engine to go on with when f32 will not do: the CPU if the user allows, with a notice. */
  preferCpu(reason: string): Engine;
}

/** A method returns its samples, and any other field of the result that it has. */
export type Outcome = Partial<RunResult> & Pick<RunResult, 'samples'>;

/** A number for people. The page and the command line each format it. */
export interface Quantity {
  label: string;
  /** Null until it is known. */
  value: number | string | null;
  as: 'number' | 'percent' | 'count' | 'text';
  digits?: number;
}

export interface Caption {
  title: string;
  text: string;
  readings: Quantity[];
}

export interface Fact extends Quantity {
  meaning: string;
  /** What to hold the value against. */
  beside?: string;
}

/** Rough arithmetic operations. Only their order of magnitude matters. */
export interface Cost {
  /** Those that the engine does. */
  batched: number;
  /** Those that the CPU does, whatever the engine. */
  serial: number;
  /** How often the host waits for the engine. */
  waits: number;
}

/** All that the rest of the project knows of a method. Its drawing is on the view's side. */
export interface Method {
  title: string;
  /** A few words, such as "one chain". */
  note: string;
  help: string;
  /** False if it runs on the CPU whatever the engine. */
  usesEngine: boolean;
  /** The dotted paths of the settings that count its points. */
  sizes: string[];
  /** In order, each with its usual share of the run's time. */
  phases(scene: Scene): { phase: Phase; title: string; share: number }[];
  /** What is happening in one of its frames. */
  caption(frame: Frame | SurveyFrame, scene: Scene): Caption;
  /** Its own diagnostics. Every method's log Z and evaluations are shown beside them. */
  facts(result: RunResult | null, scene: Scene): Fact[];
  /** `evaluation` is the cost of one call of the target. */
  cost(scene: Scene, evaluation: number): Cost;
  /** Loads the method's code only when it is needed. */
  run(context: RunContext): Promise<Outcome>;
}
