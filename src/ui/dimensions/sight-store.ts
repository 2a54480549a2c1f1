import { create } from 'zustand';
import { guideOf, type Guide } from '../../view/dimensions/guide';
import type { AnyPoints } from '../../view/dimensions/sample';
import { choose, type Layer, type Sight } from '../../view/dimensions/sight';
import { captionOf } from '../../view/words';
import { useImported } from '../state/imported-store';
import { useLayout } from '../state/layout-store';
import { onNextPicture } from '../state/picture-clock';
import { useRun, watchRun } from '../state/run-store';
import { useStage } from '../state/stage-store';
import { useChoices } from './choices-store';
import { keptSample, runLayer } from './run-layer';
import { subjectOf } from './subject';

/** Figures that are read, not watched, change no faster than this. */
const READING_MS = 300;

interface Sights {
  /** At every picture. */
  moving: Sight | null;
  /** At a recorded step, a few times a second: for the table and the words. */
  still: Sight | null;
  /** True until the worker has sorted the points on show into modes. */
  isWaiting: boolean;
  problem: string | null;
}

const NOTHING: Sights = { moving: null, still: null, isWaiting: true, problem: null };

export const useSights = create<Sights>(() => NOTHING);

const ownGuides = new WeakMap<AnyPoints, Guide>();

/** For a target without a truth, the points themselves set the axes. */
function guideFrom(points?: AnyPoints): Guide | null {
  if (!points) return null;
  if (!ownGuides.has(points)) ownGuides.set(points, guideOf(keptSample(points), null));
  return ownGuides.get(points)!;
}

function look(glides: boolean) {
  const { run, cursor } = useRun.getState();
  if (!run) return null;
  const subject = subjectOf(run, invalidate);
  const { names, modes, truth, isField, labellers, problem } = subject;
  const { imported } = useImported.getState();
  const file = imported?.points.dimension === names.length ? imported.points : undefined;
  const { source, mode, brush } = useChoices.getState();

  const own = file && source === 'imported' ? null : runLayer(run, cursor, labellers.run, glides);
  const unchosen: Omit<Layer, 'chosen'>[] = own ? [own] : [];
  let isWaiting = subject.guide === undefined || Boolean(own?.isWaiting);
  if (file && source !== 'run') {
    const sample = keptSample(file);
    const labels = labellers.imported.of(sample);
    isWaiting ||= labels === undefined;
    unchosen.push({ role: 'imported', sample, total: file.count, labels: labels ?? null });
  }
  const guide =
    subject.guide === null ? guideFrom(run.result?.samples ?? file) : (subject.guide ?? null);
  const { hoveredMode } = useStage.getState();
  const selection = {
    mode: hoveredMode !== null && hoveredMode < modes.length ? hoveredMode : mode,
    brush: guide || brush?.every(({ axis }) => axis >= 0) ? brush : null,
  };
  const { title, text, readings } = captionOf(run, own?.frame);
  const story = [`${title}. ${text}`, ...readings.map((reading) => `${reading}.`)].join(' ');
  const sight: Sight = {
    ...{ names, modes, truth, isField, guide, ...selection },
    layers: unchosen.map((layer) => ({ ...layer, chosen: choose(layer, selection, guide) })),
    isByDestination: own?.isByDestination ?? false,
    caption: !own && file && source !== 'run' ? `Imported from ${imported!.name}.` : story,
  };
  return { sight, isWaiting, problem };
}

let isWatching = false;
let reading: ReturnType<typeof setTimeout> | undefined;
let isUnread = false;

function invalidate(): void {
  if (isWatching) onNextPicture(update);
}

function update(): void {
  if (!isWatching) return;
  useSights.setState({ moving: look(useRun.getState().playing)?.sight ?? null });
  isUnread = true;
  if (reading === undefined) read();
}

function read(): void {
  reading = isUnread ? setTimeout(read, READING_MS) : undefined;
  if (!isUnread) return;
  isUnread = false;
  const { sight = null, isWaiting = true, problem = null } = look(false) ?? {};
  useSights.setState({ still: sight, isWaiting, problem });
}

/** Keeps the sights up to date. Returns a way to stop. */
export function watchSights(): () => void {
  isWatching = true;
  const stops = [
    watchRun(['run', 'cursor', 'playing'], invalidate),
    ...[useImported, useStage, useLayout, useChoices].map((store) => store.subscribe(invalidate)),
  ];
  invalidate();
  return () => {
    stops.forEach((stop) => stop());
    clearTimeout(reading);
    [isWatching, reading] = [false, undefined];
    useSights.setState(NOTHING);
  };
}
