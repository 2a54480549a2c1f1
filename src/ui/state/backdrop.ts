import type { Backdrop } from '../../view/backdrop';
import { foundBox } from '../../view/camera';
import { isTraced, shownDimension } from '../../view/coordinates';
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
  watchRun(['hold', 'run'], measure);
  useScene.subscribe((now, before) => {
    const isNew = JSON.stringify(now.scene.target) !== JSON.stringify(before.scene.target);
    if (isNew && now.loads !== before.loads) {
      measured = '';
      writeRun({ backdrop: null });
    }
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

/** Where the run on show has found the mass. It holds still while a survey is fitting. */
function foundFor(axes: Backdrop['axes']): Box | null {
  const { run } = useRun.getState();
  const { scene } = useScene.getState();
  const isOfScene =
    run &&
    (run.scene === scene || useRun.getState().backdrop) &&
    shownDimension(run.scene.target) === shownDimension(scene.target);
  const box =
    isOfScene &&
    (!run.truth || run.truth.isEstimated) &&
    run.frames.at(-1)?.phase !== 'survey' &&
    foundBox(run, axes);
  return box && box.right > box.left && box.top > box.bottom ? padded(box, 0.05) : null;
}

function measure(): void {
  const reason = useRun.getState().hold?.reason;
  if (reason === 'starting') return;
  const { target, reference } = useScene.getState().scene;
  const [axes, zoom] = [axesFor(shownDimension(target), useStage.getState().axes), closeUp()];
  const found = foundFor(axes);
  const wanted =
    reason === 'bad-link' || isTraced(target)
      ? ''
      : JSON.stringify([target, reference, axes, zoom, found]);
  if (wanted === measured) return;
  measured = wanted;
  stop.abort();
  if (!wanted) return writeRun({ backdrop: null });
  const { signal } = (stop = new AbortController());
  analyse((api) => api.backdrop({ target, reference }, axes, zoom, found), signal).then(
    (backdrop) => writeRun({ backdrop }),
    // The run reports a target that cannot be built.
    () => signal.aborted || writeRun({ backdrop: null }),
  );
}
