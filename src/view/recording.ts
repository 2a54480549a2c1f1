import type { Method } from '../methods/method';
import type { Score } from '../metrics/score-types';
import type {
  AnnealSnapshot,
  Frame,
  Phase,
  RunError,
  SurveyFrame,
  RunResult,
} from '../sampler/run-types';
import type { MethodName } from '../scene/method-settings';
import type { Scene } from '../scene/schema';
import type { Curve, Mode } from '../targets/exact/exact';
import { censusBytes } from './census';
import type { PhaseBand } from './phase-bands';

/** A frame of any phase. */
export type Step = Frame | SurveyFrame;

/** A target's exact answers, as data that can leave a worker. */
export interface Truth {
  logZ: number;
  modes: Mode[];
  /** It comes from a survey, so nothing in it may be called exact. */
  isEstimated?: boolean;
  /** False if the modes are classes, which have no place on the stage. */
  placesModes: boolean;
  /** For a field: where each phase lies, and the law of the field's mean. */
  field?: { bands: PhaseBand[]; meanDensity: Curve };
}

/** One run of a scene, as far as it has been computed. Each update is a new object. */
export interface Run {
  id: number;
  scene: Scene;
  status: 'running' | 'done' | 'failed';
  /** The method that runs, which is not the scene's when imported points drive the flow. */
  method: MethodName;
  /** The phases to come, in order, each with its share of the timeline. */
  phases: ReturnType<Method['phases']>;
  /** Every step of every phase, in order. In a long run only some keep their `points`. */
  frames: readonly Step[];
  /** Parallel to `frames`, counted on every point. It has gaps, and may lag. */
  modesFound: readonly (number | undefined)[];
  /** The drawn subset of the weighted points that drive the flow. */
  drivers: AnnealSnapshot | null;
  truth: Truth | null;
  /** Both are set when the status turns to `done`. */
  result: RunResult | null;
  score: Score | null;
  /** Why this run took the CPU, as a sentence or two. */
  fallback: string | null;
  /** Why the run failed: the step, the cause and the remedy. */
  error: string | null;
  /** Set if the sampler itself stopped the run. */
  errorCode?: RunError['code'];
  /** True if the device failed and not the scene, so that the same run may yet succeed. */
  isEngineFault?: boolean;
  /** True for a small run that stands in for the scene's own during a drag. */
  isPreview?: boolean;
}

/** The most memory that one run's recorded points take. The page holds two runs at most. */
export const RECORDING_BYTES = 96e6;
const MOST_PICTURES_IN_A_PHASE = 512;

/** How many frames of a phase may keep `count` points, each with a weight and a parent, and a census. */
export function picturesThatFit(count: number, dimension: number, phases = 2): number {
  const fit = Math.floor(
    RECORDING_BYTES / phases / (4 * count * (dimension + 2) + censusBytes(dimension)),
  );
  // One place is held back for the phase's last frame.
  return Math.max(1, Math.min(MOST_PICTURES_IN_A_PHASE, fit - 1));
}

/** Once a phase has reached `step`, only steps that are multiples of this keep their points. */
export function strideAt(step: number, capacity: number): number {
  return 2 ** Math.max(0, Math.ceil(Math.log2((step + 1) / capacity)));
}

/** Adds frames to a recording, and thins the earlier ones of their phase to make room. */
export function appendFrames(
  frames: readonly Step[],
  added: readonly Step[],
  capacity: number,
): Step[] {
  const all = frames.concat(added);
  const lastStep = new Map(all.map(({ phase, step }) => [phase, step]));
  return all.map((frame) => {
    const last = lastStep.get(frame.phase) ?? 0;
    const keeps = frame.step === last || frame.step % strideAt(last, capacity) === 0;
    return keeps || !frame.points ? frame : { ...frame, points: undefined };
  });
}

/** The step that a fractional cursor is at, or has just left. */
export function frameAt(run: Pick<Run, 'frames'> | null, cursor: number): Step | undefined {
  return run?.frames[Math.max(0, Math.min(run.frames.length - 1, Math.floor(cursor + 1e-9)))];
}

export const isResampling = (frame?: Step) => frame?.phase === 'anneal' && frame.resampled;

/** The survey's latest components, which are the reference once it has ended. */
export const fittedReference = (run: Pick<Run, 'frames'> | null) =>
  run?.frames.findLast(
    (frame): frame is SurveyFrame => frame.phase === 'survey' && frame.components.length > 0,
  );

/** A place in a run that means the same in another run. */
export type Place = Pick<Step, 'phase' | 'progress'>;

const ORDER: Record<Phase, number> = { survey: 0, anneal: 1, flow: 2, chain: 2 };

/** The first frame at or beyond a place, or −1 if the run has not got there. */
export function indexOfPlace({ frames }: Pick<Run, 'frames'>, place: Place): number {
  return frames.findIndex(({ phase, progress }) =>
    phase === place.phase ? progress >= place.progress : ORDER[phase] > ORDER[place.phase],
  );
}
