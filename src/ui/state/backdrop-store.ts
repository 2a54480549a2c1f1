import { create } from 'zustand';
import type { Backdrop } from '../../view/backdrop';
import { axesFor } from '../../view/figure';
import { padded, type Box } from '../../view/viewport';
import { analyse } from '../worker/analysis-client';
import { useGate } from './gate-store';
import { useHeadStart } from './head-start';
import { useScene } from './scene-store';
import { useStage } from './stage-store';

/** A finer grid is measured once the camera has rested this long. */
const ZOOM_PAUSE_MS = 200;

/** The current scene's target, which is drawn before any run of it is ready. */
export const useBackdrop = create<{ backdrop: Backdrop | null }>(() => ({ backdrop: null }));

let stop = new AbortController();
let measured = '';

export function startBackdrop(): void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  useGate.subscribe(measure);
  useHeadStart.subscribe(measure);
  useScene.subscribe((now, before) => {
    const isNew = JSON.stringify(now.scene.target) !== JSON.stringify(before.scene.target);
    if (isNew && now.loads !== before.loads) useBackdrop.setState({ backdrop: null });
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
  const home = useBackdrop.getState().backdrop?.home;
  const isClose = camera && (!home || camera.right - camera.left < 0.7 * (home.right - home.left));
  return isClose ? padded(camera, 0.25) : null;
}

function measure(): void {
  const reason = useGate.getState().gate?.reason;
  if (reason === 'starting' || useHeadStart.getState().isOn) return;
  const { target, reference } = useScene.getState().scene;
  const [axes, zoom] = [axesFor(target.dimension, useStage.getState().axes), closeUp()];
  const wanted =
    reason === 'bad-link' || target.kind === 'allen-cahn'
      ? ''
      : JSON.stringify([target, reference, axes, zoom]);
  if (wanted === measured && useBackdrop.getState().backdrop) return;
  measured = wanted;
  stop.abort();
  if (!wanted) return useBackdrop.setState({ backdrop: null });
  const { signal } = (stop = new AbortController());
  analyse((api) => api.backdrop({ target, reference }, axes, zoom), signal).then(
    (backdrop) => useBackdrop.setState({ backdrop }),
    // The run reports a target that cannot be built.
    () => signal.aborted || useBackdrop.setState({ backdrop: null }),
  );
}
