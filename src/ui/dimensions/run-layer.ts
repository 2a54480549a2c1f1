import { sampleOf, type AnyPoints, type Labels, type Sample } from '../../view/dimensions/sample';
import type { Layer } from '../../view/dimensions/sight';
import { METHOD_DRAWINGS } from '../../view/methods/method-drawings';
import { momentAt } from '../../view/moment';
import type { Run, Step } from '../../view/recording';
import type { Subject } from './subject';

const samples = new WeakMap<AnyPoints, Sample>();

/** The same sample for the same points, so that what is known of it is kept. */
export function keptSample(points: AnyPoints): Sample {
  return samples.get(points) ?? samples.set(points, sampleOf(points)).get(points)!;
}

export interface RunLayer extends Omit<Layer, 'chosen'> {
  frame: Step;
  isByDestination: boolean;
  /** True while its labels are missing, or those of an earlier frame. */
  isWaiting: boolean;
}

let lately: { subject: Subject; id: number; phase: Step['phase']; labels: Labels } | undefined;

/**
 * The run's points at the cursor. Unless it `glides`, they are those of a recorded step: a cloud
 * between two steps is narrower than either, and must not be measured.
 */
export function runLayer(run: Run, cursor: number, subject: Subject, glides: boolean) {
  const moment = momentAt(run, cursor, METHOD_DRAWINGS[run.method].glides);
  if (!moment) return null;
  const { frames, result, scene, id } = run;
  const last = frames.at(-1)!;
  // Frames are single precision and a subset. The result is neither.
  const ending = moment.frame === last ? result?.samples : undefined;
  const isMoving = glides && moment.share > 0;
  const frame = frames[isMoving ? moment.numberedAs : moment.from];
  const { phase } = frame;
  const points = ending ?? (isMoving ? moment.cloud : frame.points!);
  const sample = points === moment.cloud ? sampleOf(points) : keptSample(points);

  const isByDestination =
    !ending && phase === 'flow' && last.progress >= 1 && last.points?.count === points.count;
  const labelled = ending ?? (isByDestination ? last : frame).points!;
  let labels = subject.label(keptSample(labelled));
  const isWaiting = labels === undefined;
  if (labels) lately = { subject, id, phase, labels };
  else if (isWaiting && lately?.subject === subject && lately.id === id && lately.phase === phase)
    labels = lately.labels;

  const totals = { anneal: scene.particles, flow: scene.samples, survey: 0, chain: 0 };
  const layer: RunLayer = {
    role: !ending && (phase === 'anneal' || phase === 'survey') ? 'particles' : 'samples',
    sample,
    total: ending?.count ?? Math.max(points.count, totals[phase]),
    labels: labels?.length === sample.count ? labels : null,
    frame,
    isByDestination,
    isWaiting,
  };
  return layer;
}
