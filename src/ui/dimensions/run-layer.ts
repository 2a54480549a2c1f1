import { sampleOf, type AnyPoints, type Sample } from '../../view/dimensions/sample';
import type { Layer } from '../../view/dimensions/sight';
import { METHOD_DRAWINGS } from '../../view/methods/method-drawings';
import { momentAt } from '../../view/moment';
import type { Run, Step } from '../../view/recording';
import type { Labeller } from './labeller';

const samples = new WeakMap<AnyPoints, Sample>();

/** The same sample for the same points, so that what is known of it is kept. */
export function keptSample(points: AnyPoints): Sample {
  return samples.get(points) ?? samples.set(points, sampleOf(points)).get(points)!;
}

export interface RunLayer extends Omit<Layer, 'chosen'> {
  frame: Step;
  isByDestination: boolean;
  /** True until the points at the cursor have their labels. */
  isWaiting: boolean;
}

/**
 * The run's points at the cursor. Unless it `glides`, they are those of a recorded step: a cloud
 * between two steps is narrower than either, and must not be measured.
 */
export function runLayer(run: Run, cursor: number, labeller: Labeller, glides: boolean) {
  const layer = layerAt(run, cursor, labeller, glides);
  const standIn = layer?.isWaiting && labeller.standIn();
  if (!standIn) return layer;
  // A step a moment ago, in its own colours, is better than this one in none or in the wrong ones.
  const index = run.frames.findIndex(({ points }) => points && samples.get(points) === standIn);
  return index < 0 ? layer : { ...layerAt(run, index, labeller, false)!, isWaiting: true };
}

function layerAt(run: Run, cursor: number, labeller: Labeller, glides: boolean): RunLayer | null {
  const moment = momentAt(run, cursor, METHOD_DRAWINGS[run.method].glides);
  if (!moment) return null;
  const { frames, result, scene } = run;
  const last = frames.at(-1)!;
  // Frames are single precision and a subset. The result is neither.
  const ending = moment.frame === last ? result?.samples : undefined;
  const isMoving = glides && moment.share > 0;
  const frame = frames[isMoving ? moment.numberedAs : moment.from];
  const { phase } = frame;
  const points = ending ?? (isMoving ? moment.cloud : frame.points!);

  const isByDestination =
    !ending && phase === 'flow' && last.progress >= 1 && last.points?.count === points.count;
  const labels = labeller.of(keptSample(ending ?? (isByDestination ? last : frame).points!));
  if (labels && glides && !isByDestination && !ending)
    labeller.of(keptSample(frames[moment.to].points!));

  const totals = { anneal: scene.particles, flow: scene.samples, survey: 0, chain: 0 };
  return {
    role: !ending && (phase === 'anneal' || phase === 'survey') ? 'particles' : 'samples',
    sample: points === moment.cloud ? sampleOf(points) : keptSample(points),
    total: ending?.count ?? Math.max(points.count, totals[phase]),
    labels: labels ?? null,
    frame,
    isByDestination,
    isWaiting: labels === undefined,
  };
}
