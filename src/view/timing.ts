import { sum } from 'd3-array';
import type { Phase } from '../sampler/run-types';
import { isResampling, type Run, type Step } from './recording';
import { clamp, mix } from './viewport';

type Frames = Pick<Run, 'frames'> & Partial<Pick<Run, 'status' | 'phases'>>;

const PHASE_SECONDS: Record<Phase, number> = { survey: 4, anneal: 6, flow: 4, chain: 8 };
const HANDOVER_SECONDS = 0.7;
const LONGEST_STEP_SECONDS = 0.6;
/** Resampling steps are slowed to be seen, by this much each and this much in all. */
const RESAMPLING_SECONDS = { each: 0.7, all: 2.5 };
/** A survey has many climbing steps and few fits, and the fits take longer to take in. */
const FIT_SECONDS = { each: 1, all: 4 };
/** Chain frames this close in cost are one proposal apart, and are slowed to be followed. */
const CLOSE_UP = { within: 0.002, each: 0.2, all: 8 };
/** The gap on the timeline between one phase and the next. */
const HANDOVER_SHARE = 0.02;

interface Clock {
  /** When each frame is reached, at normal speed. */
  seconds: number[];
  /** Where each frame lies on the timeline, from 0 to 1. */
  positions: number[];
  /** The few steps of a failed run are spread out, so that they can be scrubbed. */
  isCutShort: boolean;
}

const clocks = new WeakMap<readonly Step[], Clock>();

/** Each phase's part of the timeline. */
export function phaseSpans(phases: Run['phases']) {
  const total = sum(phases, ({ share }) => share);
  let reached = 0;
  return phases.map(({ phase, title, share }) => ({
    phase,
    title,
    from: reached / total,
    to: (reached += share) / total,
  }));
}

const isFit = (frame: Step) => frame.phase === 'survey' && frame.components.length > 0;

function clockOf({ frames, status, phases = [] }: Frames): Clock {
  const isCutShort = status === 'failed';
  let clock = clocks.get(frames);
  if (clock?.isCutShort === isCutShort) return clock;
  // A phase that is still being computed has only an estimate of its length.
  const lengths = { survey: 1, anneal: 1, flow: 1, chain: 1 };
  for (const { phase, step, progress } of frames)
    lengths[phase] = Math.max(1, isCutShort ? step : step / Math.max(progress, 0.02));
  const resamplings = frames.filter(isResampling).length;
  const slowing = Math.min(RESAMPLING_SECONDS.each, RESAMPLING_SECONDS.all / resamplings);
  const fitting = Math.min(FIT_SECONDS.each, FIT_SECONDS.all / frames.filter(isFit).length);
  const isCloseUp = (frame: Step, index: number) =>
    frame.phase === 'chain' &&
    Math.abs(frame.progress - frames[index - 1]?.progress) < CLOSE_UP.within;
  const lingering = Math.min(CLOSE_UP.each, CLOSE_UP.all / frames.filter(isCloseUp).length);
  let now = 0;
  const seconds = frames.map((frame, index) => {
    const { phase } = frame;
    const before = frames[index - 1];
    if (!before) return now;
    if (before.phase !== phase) return (now += HANDOVER_SECONDS);
    if (isFit(frame)) return (now += fitting);
    if (isCloseUp(frame, index)) return (now += lingering);
    now += Math.min(LONGEST_STEP_SECONDS, PHASE_SECONDS[phase] / lengths[phase]);
    return (now += isResampling(before) ? slowing : 0);
  });
  const spans = phaseSpans(phases);
  const positions = frames.map(({ phase, step }) => {
    const { from = 0, to = 1 } = spans.find((span) => span.phase === phase) ?? {};
    const [start, end] = [
      from > 0 ? from + HANDOVER_SHARE / 2 : 0,
      to < 0.999 ? to - HANDOVER_SHARE / 2 : 1,
    ];
    return mix(start, end, step / lengths[phase]);
  });
  clocks.set(frames, (clock = { seconds, positions, isCutShort }));
  return clock;
}

function valueAt(rising: number[], cursor: number): number {
  if (rising.length === 0) return 0;
  const at = clamp(cursor, 0, rising.length - 1);
  return mix(rising[Math.floor(at)], rising[Math.ceil(at)], at % 1);
}

function cursorAt(rising: number[], value: number): number {
  const next = rising.findIndex((entry) => entry > value);
  if (next < 0) return Math.max(0, rising.length - 1);
  return next === 0 ? 0 : next - (rising[next] - value) / (rising[next] - rising[next - 1]);
}

export const duration = (run: Frames) => timeAtCursor(run, Infinity);
export const timeAtCursor = (run: Frames, cursor: number) => valueAt(clockOf(run).seconds, cursor);
export const cursorAtTime = (run: Frames, seconds: number) =>
  cursorAt(clockOf(run).seconds, seconds);
export const positionAtCursor = (run: Frames, cursor: number) =>
  valueAt(clockOf(run).positions, cursor);
export const cursorAtPosition = (run: Frames, position: number) =>
  cursorAt(clockOf(run).positions, position);
