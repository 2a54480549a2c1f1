import type { Place, Run } from '../../view/recording';
import { neighbourOf } from '../lessons/lessons';
import { useLayout } from '../state/layout-store';
import { playOn, seek } from '../state/playback';
import { useRun } from '../state/run-store';
import { prefersReducedMotion } from '../state/theme';
import { releaseSpan, stopAt } from './play-span';

/** Where a click stops: half-way through each phase and at its end, and at the flow's start. */
const STOPS: Place[] = [
  { phase: 'survey', progress: 0.5 },
  { phase: 'survey', progress: 1 },
  { phase: 'anneal', progress: 0.5 },
  { phase: 'anneal', progress: 1 },
  { phase: 'flow', progress: 0 },
  { phase: 'flow', progress: 0.5 },
  { phase: 'flow', progress: 1 },
  { phase: 'chain', progress: 0.5 },
  { phase: 'chain', progress: 1 },
];

const reached = ({ frames }: Run) =>
  STOPS.flatMap((place) => {
    const index = frames.findIndex(
      ({ phase, progress }) => phase === place.phase && progress >= place.progress,
    );
    return index < 0 ? [] : [{ place, index }];
  });

/** One click: through the lesson's steps, or through the run when there is no lesson. */
export function click(direction: 1 | -1): void {
  const { lesson, step } = useLayout.getState();
  if (lesson === null) return clickThroughRun(direction);
  const next = neighbourOf({ lesson, step }, direction);
  if (next) useLayout.setState(next);
}

function clickThroughRun(direction: 1 | -1): void {
  const { run, cursor, playing } = useRun.getState();
  if (!run) return;
  releaseSpan();
  const stops = reached(run);
  if (direction < 0) return seek(stops.findLast(({ index }) => index < cursor)?.index ?? 0);
  const next = stops.find(({ index }) => index > cursor);
  if (playing || prefersReducedMotion()) return seek(next?.index ?? Infinity);
  if (next) stopAt(next.place);
  playOn();
}
