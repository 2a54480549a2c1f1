import type { Run } from '../../view/recording';
import { cursorAtTime, duration } from '../../view/timing';
import { renderStage } from '../stage/render-stage';
import { pause } from '../state/playback';
import { useRun } from '../state/run-store';
import { FilmDialog } from './FilmDialog';
import type { Film } from './storyboard';

const filmOf = (run: Run): Film => ({
  seconds: duration(run),
  draw: (second, screen) => renderStage({ ...screen, run, cursor: cursorAtTime(run, second) }),
});

export function VideoDialog({ onClose }: { onClose(): void }) {
  const run = useRun(({ run, pending }) => (pending || run?.status === 'running' ? null : run));
  return (
    <FilmDialog
      subject="The whole run, with the stage’s present layers and theme, drawn frame by frame."
      film={run?.frames.length ? filmOf(run) : null}
      onRecord={pause}
      onClose={onClose}
    />
  );
}
