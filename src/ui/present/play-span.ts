import { indexOfPlace, type Place, type Run } from '../../view/recording';
import { pause, playFrom, seek } from '../state/playback';
import { useRun, watchRun } from '../state/run-store';
import { useScene } from '../state/scene-store';
import { prefersReducedMotion } from '../state/theme';

/** A part of a run. It starts at the beginning and stops at the end, unless told otherwise. */
export interface Span {
  from?: Place;
  to?: Place;
}

const watchers = new Set<() => void>();

/** Lets playback run on as if no span had been asked for. */
export function releaseSpan(): void {
  for (const unsubscribe of watchers) unsubscribe();
  watchers.clear();
}

/** Pauses whenever playback passes a place. */
export function stopAt(place: Place): void {
  watchers.add(
    useRun.subscribe((now, before) => {
      const { run } = now;
      const index = run && now.playing && before.playing ? indexOfPlace(run, place) : -1;
      if (before.cursor < index && index <= now.cursor) seek(index);
    }),
  );
}

/** A place's frame: the last one if the run ended short of it, and −1 while it may yet come. */
function indexIn(run: Run, place: Place | undefined): number {
  const index = place ? indexOfPlace(run, place) : -1;
  return index < 0 && run.status !== 'running' ? run.frames.length - 1 : index;
}

/** Plays a span of the scene's run, as soon as its start has been computed. */
export function playSpan({ from, to }: Span, onStart: () => void): void {
  releaseSpan();
  // The page sets the playhead as it shows a new run, so this waits its turn.
  const waiting = watchRun(['run', 'pending'], () => queueMicrotask(start));
  watchers.add(waiting);
  start();

  function start() {
    const { run, pending } = useRun.getState();
    if (!watchers.has(waiting) || pending || run?.scene !== useScene.getState().scene) return;
    const first = prefersReducedMotion() ? indexIn(run, to) : from ? indexIn(run, from) : 0;
    if (first < 0) return pause();
    releaseSpan();
    (first === indexIn(run, to) ? seek : playFrom)(first);
    if (to) stopAt(to);
    onStart();
  }
}
