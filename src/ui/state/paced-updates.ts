import type { Run } from '../../view/recording';
import { pictureInterval, updateWithNextPicture } from './picture-clock';
import { usePlayback } from './playback-store';
import { useRun } from './run-store';

/** With playback paused, progress is all that changes, and it need not be shown often. */
const PAUSED_INTERVAL_MS = 1000;

/** While pictures are rationed, progress waits for the next one, or each report would paint too. */
export function pacedUpdates(show: (run: Run) => void, signal: AbortSignal): (run: Run) => void {
  let unshown: Run | null = null;
  let timer: ReturnType<typeof setTimeout> | undefined;

  function flush() {
    const run = unshown;
    clearTimeout(timer);
    [unshown, timer] = [null, undefined];
    if (run && !signal.aborted) show(run);
  }

  return (run) => {
    unshown = run;
    if (run.status !== 'running' || pictureInterval() === 0) return flush();
    const shown = useRun.getState().run;
    const isOnShow = shown?.id === run.id && shown.frames.length > 0;
    if (isOnShow && !usePlayback.getState().playing)
      timer ??= setTimeout(flush, PAUSED_INTERVAL_MS);
    else updateWithNextPicture(flush);
  };
}
