import type { Run } from '../../view/recording';
import { cursorAtTime, duration } from '../../view/timing';
import { renderStage } from '../stage/render-stage';

import { useRun } from '../state/run-store';
import { FilmDialog } from './FilmDialog';
import { useOfferedFilm } from './offered-film';
import type { Film } from './storyboard';

const filmOf = (run: Run): Film => ({
  seconds: duration(run),
  draw: (second, screen) => renderStage({ ...screen, run, cursor: cursorAtTime(run, second) }),
});

export function VideoDialog({ onClose }: { onClose(): void }) {
  const run = useRun(({ run, pending }) => (pending || run?.status === 'running' ? null : run));
  const offer = useOfferedFilm((state) => state.offer);
  if (offer) return <FilmDialog {...offer} onClose={onClose} />;
  return (
    <FilmDialog
      subject="The whole run, with the stage’s present layers and theme, drawn frame by frame."
      film={run?.frames.length ? filmOf(run) : null}

      onClose={onClose}
    />
  );
}
