import { cumsum, range } from 'd3-array';
import type { Snapshot } from '../sampler/run-types';
import type { Counted } from './census';
import { boxOfComponents } from './ellipses';
import { fittedReference, type Run, type Step } from './recording';
import { boxAround, clamp, mixBoxes, padded, union, type Box } from './viewport';

type Axes = readonly [number, number];

const POINTS_MEASURED = 600;
/** The share left out on each side. Climbers start so far out that the target would be a speck. */
const TAILS = { weight: 0.01, points: 0.01, climbers: 0.2 };
/** The camera averages over this many frames on each side, so that it does not shake. */
const SMOOTHING = 2;
/** It gives up on a cloud that flies this much further than it began. */
const FLOWN_AWAY = 5;

const boxes = new WeakMap<Snapshot, { axes: Axes; of: string; box: Box }>();

function rangeOf(
  { positions, dimension, count, logWeights }: Counted,
  axis: number,
  tail: number,
): [number, number] {
  if (axis >= dimension) return [0, 1];
  const points = range(Math.min(count, POINTS_MEASURED))
    .map((i) => ({
      value: positions[i * dimension + axis] || 0,
      weight: logWeights ? Math.exp(logWeights[i]) || 0 : 1,
    }))
    .sort((a, b) => a.value - b.value);
  const sums = cumsum(points, ({ weight }) => weight);
  const total = sums.at(-1)!;
  const at = (share: number) =>
    points[
      Math.max(
        0,
        sums.findIndex((sum) => sum > share * total),
      )
    ]?.value;
  return [at(tail), at(1 - tail)];
}

/** Where nearly all of the points' weight lies, or nearly all of the points themselves. */
export function cloudBox(points: Counted, axes: Axes, of: keyof typeof TAILS = 'weight'): Box {
  const known = boxes.get(points);
  if (known?.axes === axes && known.of === of) return known.box;
  const measured = of === 'weight' ? points : { ...points, logWeights: undefined };
  const [[left, right], [bottom, top]] = axes.map((axis) => rangeOf(measured, axis, TAILS[of]));
  boxes.set(points, { axes, of, box: { left, right, bottom, top } });
  return { left, right, bottom, top };
}

/** Where a run has found the mass, once it has. */
export function foundBox(run: Run | null, axes: Axes): Box | null {
  if (run?.drivers) return cloudBox(run.drivers, axes);
  const fitted = fittedReference(run);
  if (fitted) return boxOfComponents(fitted.components, axes);
  const last = run?.status === 'done' ? run.frames.at(-1)?.points : undefined;
  return last?.count ? cloudBox(last, axes) : null;
}

/** What the camera shows at a cursor: the target and the cloud. It depends on nothing earlier. */
export function followedBox(run: Run | null, cursor: number, axes: Axes, home: Box | null): Box {
  const { centre = [], scale = 3 } = run?.scene.reference ?? {};
  const start = boxAround(centre[axes[0]] ?? 0, centre[axes[1]] ?? 0, 2.5 * scale);
  const bound = padded(home ? union(home, start) : start, FLOWN_AWAY / 2);
  const kept = home ?? foundBox(run, axes);
  const frames = run?.frames ?? [];
  const at = clamp(cursor, 0, frames.length - 1);
  let [box, total] = [kept ?? start, 0];
  // The end shows the last frame alone: those before it may be many times wider.
  const reach = run?.status === 'running' ? SMOOTHING : Math.min(SMOOTHING, frames.length - 1 - at);
  const [first, last] = [Math.floor(at) - SMOOTHING, Math.ceil(at) + SMOOTHING];
  for (let index = Math.max(0, first); index <= Math.min(last, frames.length - 1); index++) {
    const weight = reach + 1 - Math.abs(index - at);
    const points = latestPoints(frames, index);
    if (weight <= 0 || !points?.count) continue;
    // By weight, the camera would leap at every resampling.
    const cloud = cloudBox(points, axes, isClimbing(frames[index]) ? 'climbers' : 'points');
    // Without a known target the camera has no bound, as the mass may be anywhere.
    const seen = kept ? union(kept, home ? within(cloud, bound) : cloud) : cloud;
    box = mixBoxes(box, seen, weight / (total += weight));
  }
  const [across, up] = [halfSpan(box.left, box.right), halfSpan(box.bottom, box.top)];
  return padded(
    boxAround((box.left + box.right) / 2, (box.bottom + box.top) / 2, across, up),
    0.05,
  );
}

/** A cloud that has shrunk to a point still gets a view. */
const halfSpan = (low: number, high: number) =>
  high - low > 1e-12 * Math.abs(low) + 1e-30 ? (high - low) / 2 : 1;

const isClimbing = (frame: Step) => frame.phase === 'survey' && frame.stage === 'climb';

function latestPoints(frames: Run['frames'], index: number): Snapshot | undefined {
  while (index > 0 && !frames[index].points) index--;
  return frames[index].points;
}

function within(box: Box, { left, right, bottom, top }: Box): Box {
  return {
    left: clamp(box.left, left, right),
    right: clamp(box.right, left, right),
    bottom: clamp(box.bottom, bottom, top),
    top: clamp(box.top, bottom, top),
  };
}

/** The last frame of a failed run that still has something to see. */
export function lastFrameInSight({ frames }: Run): number {
  const extent = ({ positions }: Snapshot) => {
    const sizes = positions.slice(0, 2000).map(Math.abs).sort();
    return sizes[Math.floor(0.9 * sizes.length)];
  };
  const limit = FLOWN_AWAY * (frames[0]?.points ? extent(frames[0].points) : Infinity);
  return Math.max(
    0,
    frames.findLastIndex(({ points }) => points && extent(points) <= limit),
  );
}
