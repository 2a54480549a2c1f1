import type { AnnealSnapshot, Snapshot } from '../sampler/run-types';
import { isResampling, type Run, type Step } from './recording';
import { clamp, mix } from './viewport';

export interface Cloud extends Snapshot {
  role: 'particles' | 'samples' | 'imported';
  opacity: number;
  logWeights?: Float32Array;
}

/** A run between two of its recorded frames. */
export interface Moment {
  /** Indices of those frames, and how far the cursor is from one to the other. */
  from: number;
  to: number;
  share: number;
  frame: Step;
  /** The annealed density on show: 1 outside the anneal. */
  lambda: number;
  /** The points that move. */
  cloud: Cloud;
  /** The frame whose numbering `cloud` follows. */
  numberedAs: number;
  /** The particles that wait while the samples flow. */
  drivers: Cloud | null;
  /** During resampling: which points of `cloud` are copies, and which of frame `from` are dropped. */
  resampling: { copies: Uint8Array; dropped: number[]; strength: number } | null;
}

const DRIVER_OPACITY = 0.4;
/** The part of a resampling step in which nothing moves. */
const RESAMPLING_PAUSE = 0.45;

/** With `glides`, point i of a chain's frame is the same walker as in the next. */
export function momentAt(run: Run, cursor: number, glides = false): Moment | null {
  const { frames } = run;
  if (frames.length === 0) return null;
  const at = clamp(cursor, 0, frames.length - 1);
  let from = Math.floor(at);
  while (from >= 0 && !frames[from].points) from--;
  if (from < 0) return null;
  let to = from + 1;
  while (to < frames.length && !frames[to].points) to++;
  if (to === frames.length) to = from;
  const share = to > from ? (at - from) / (to - from) : 0;
  const [frame, next] = [frames[from], frames[to]];
  const base = { from, to, share, frame, lambda: 1, numberedAs: from, resampling: null };
  const [start, end] = [frame.points!, next.points!];
  const waiting = (opacity: number): Cloud | null =>
    run.drivers && { ...run.drivers, role: 'particles', opacity };

  if (frame.phase === 'survey') {
    const climbs = next.phase === 'survey' && next.stage === 'climb' && start.count === end.count;
    const positions = climbs ? between(start, end, share) : start.positions;
    const opacity = next.phase === 'survey' ? 1 : 1 - share;
    return { ...base, drivers: null, cloud: { ...start, positions, role: 'particles', opacity } };
  }
  if (frame.phase !== 'anneal') {
    const moves = frame.phase === 'flow' || (glides && start.count === end.count);
    const positions = moves ? between(start, end, share) : start.positions;
    const fading = 1 - mix(frame.progress, next.progress, share) ** 4;
    const cloud: Cloud = { ...start, positions, role: 'samples', opacity: 1 };
    return { ...base, cloud, drivers: fading > 0 ? waiting(DRIVER_OPACITY * fading) : null };
  }
  if (next.phase === 'anneal') {
    const isBroken = frames.slice(from, to).some(isResampling);
    const lambda = mixLambda(frame.lambda, next.lambda, share);
    const pair = [frame.points!, next.points!] as const;
    if (!isBroken) return { ...base, lambda, drivers: null, cloud: moved(...pair, share) };
    if (to === from + 1)
      return { ...base, lambda, drivers: null, numberedAs: to, ...resampled(...pair, share) };
    // Thinning has dropped the record of who descends from whom.
    return { ...base, lambda, drivers: null, cloud: moved(...pair, 0) };
  }
  if (share === 0)
    return { ...base, drivers: null, cloud: { ...start, role: 'particles', opacity: 1 } };
  const cloud: Cloud = { ...end, role: 'samples', opacity: share };
  return { ...base, numberedAs: to, cloud, drivers: waiting(mix(1, DRIVER_OPACITY, share)) };
}

const mixLambda = (from: number, to: number, share: number) =>
  from > 0 && to > 0 ? from * (to / from) ** share : mix(from, to, share);

function between(start: Snapshot, end: Snapshot, share: number): Float32Array {
  if (share === 0) return start.positions;
  const positions = new Float32Array(start.positions.length);
  for (let at = 0; at < positions.length; at++)
    positions[at] = mix(start.positions[at], end.positions[at], share);
  return positions;
}

function moved(start: AnnealSnapshot, end: AnnealSnapshot, share: number): Cloud {
  const logWeights = start.logWeights.map((value, i) =>
    Math.log(mix(Math.exp(value), Math.exp(end.logWeights[i]), share)),
  );
  const { count, dimension } = start;
  const positions = between(start, end, share);
  return { count, dimension, positions, logWeights, role: 'particles', opacity: 1 };
}

/** Each new particle sets out from its parent. */
function resampled(before: AnnealSnapshot, after: AnnealSnapshot, share: number) {
  const { count, dimension, parents } = after;
  if (!parents) return { cloud: moved(before, after, 0) };
  const children = new Uint32Array(before.count);
  const start = {
    ...after,
    positions: after.positions.slice(),
    logWeights: new Float32Array(count),
  };
  const evening = Math.min(1, share / RESAMPLING_PAUSE);
  parents.forEach((parent, i) => {
    if (parent >= before.count) return;
    children[parent]++;
    const place = before.positions.subarray(parent * dimension, (parent + 1) * dimension);
    start.positions.set(place, i * dimension);
    start.logWeights[i] = (1 - evening) * before.logWeights[parent];
  });
  const travel = Math.max(0, (share - RESAMPLING_PAUSE) / (1 - RESAMPLING_PAUSE));
  return {
    cloud: moved(start, after, travel),
    resampling: {
      copies: Uint8Array.from(parents, (parent) => (children[parent] > 1 ? 1 : 0)),
      dropped: [...children.keys()].filter((parent) => children[parent] === 0),
      strength: 1 - travel,
    },
  };
}

/** The index at frame `to` of a particle's ancestor or first descendant, or −1 if it has none. */
export function followParticle(frames: Run['frames'], index: number, from: number, to: number) {
  const direction = Math.sign(to - from);
  for (let at = from; at !== to && index >= 0; at += direction) {
    const earlier = Math.min(at, at + direction);
    const [frame, next] = [frames[earlier], frames[earlier + 1]];
    if (!isResampling(frame) || next?.phase !== 'anneal') continue;
    const parents = next.points?.parents;
    if (!parents) return -1;
    index = direction > 0 ? parents.indexOf(index) : parents[index];
    if (index >= parents.length) return -1;
  }
  return index;
}
