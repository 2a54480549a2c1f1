import { axesFor } from '../../view/figure';
import { padded, type Box } from '../../view/viewport';
import { analyse } from '../worker/analysis-client';
import { useRun, watchRun, writeRun } from './run-store';
import { useScene } from './scene-store';
import { useStage } from './stage-store';

/** A finer grid is measured once the camera has rested this long. */
const ZOOM_PAUSE_MS = 200;

let stop = new AbortController();
let measured = '';

export function startBackdrop(): void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  watchRun(['hold'], measure);
  useScene.subscribe((now, before) => {
    const isNew = JSON.stringify(now.scene.target) !== JSON.stringify(before.scene.target);
    if (isNew && now.loads !== before.loads) writeRun({ backdrop: null });
    measure();
  });
  useStage.subscribe((now, before) => {
    if (now.axes !== before.axes) measure();
    if (now.camera === before.camera) return;
    clearTimeout(timer);
    timer = setTimeout(measure, ZOOM_PAUSE_MS);
  });
}

function closeUp(): Box | null {
  const { camera } = useStage.getState();
  const home = useRun.getState().backdrop?.home;
  const isClose = camera && (!home || camera.right - camera.left < 0.7 * (home.right - home.left));
  return isClose ? padded(camera, 0.25) : null;
}

function measure(): void {
  const reason = useRun.getState().hold?.reason;
  if (reason === 'starting') return;
  const { target, reference } = useScene.getState().scene;
  const [axes, zoom] = [axesFor(target.dimension, useStage.getState().axes), closeUp()];
  const wanted =
    reason === 'bad-link' || target.kind === 'allen-cahn'
      ? ''
      : JSON.stringify([target, reference, axes, zoom]);
  if (wanted === measured && useRun.getState().backdrop) return;
  measured = wanted;
  stop.abort();
  if (!wanted) return writeRun({ backdrop: null });
  const { signal } = (stop = new AbortController());
  analyse((api) => api.backdrop({ target, reference }, axes, zoom), signal).then(
    (backdrop) => writeRun({ backdrop }),
    // The run reports a target that cannot be built.
    () => signal.aborted || writeRun({ backdrop: null }),
  );
}
