import { drawFigure } from '../../view/draw/draw-figure';
import { figureOf } from '../../view/figure';
import { paintOnCanvas } from '../../view/paint/canvas-painter';
import { composePicture } from '../../view/paint/compose';
import type { Picture } from '../../view/paint/picture';
import { mixBoxes, type Box } from '../../view/viewport';
import { legendOf } from '../../view/words';
import { isSlowDevice } from '../state/engine-store';
import { onNextPicture, pictureInterval } from '../state/picture-clock';
import { useStage } from '../state/stage-store';
import { prefersReducedMotion } from '../state/theme-store';
import { remInPixels } from '../widgets/use-size';
import { publishDrawn } from './drawn-store';
import { losePainter, usePainter } from './painter-store';
import { stageInput, watchStageInput } from './stage-input';

const CAMERA_LAG_MS = 140;
const MOST_PIXEL_RATIO = 2;
const SURFACE_SIZES = { three: 200, software: 110, canvas: 70 };

/** Draws the stage in `host` whenever what it shows has changed. Returns a way to stop. */
export function mountStage(host: HTMLElement): () => void {
  const canvas = host.appendChild(document.createElement('canvas'));
  let pen: CanvasRenderingContext2D | null = null;
  let size = { width: 0, height: 0, unit: 1 };
  let camera: { box: Box; at: number } | null = null;
  let isMounted = true;
  const invalidate = () => onNextPicture(draw);

  /** Glides to where the cloud is. The user's own moves are followed at once. */
  function steer(wanted: Box, now: number): Box {
    const isDirect = !camera || useStage.getState().camera || prefersReducedMotion();
    const passed = Math.min(now - (camera?.at ?? 0), CAMERA_LAG_MS);
    const box = isDirect
      ? wanted
      : mixBoxes(wanted, camera!.box, Math.exp(-passed / CAMERA_LAG_MS));
    const gap = Math.max(
      ...Object.entries(wanted).map(([side, at]) => Math.abs(at - box[side as keyof Box])),
    );
    const isSettled = !(gap > 1e-3 * (wanted.right - wanted.left));
    if (!isSettled) invalidate();
    camera = { box: isSettled ? wanted : box, at: now };
    return camera.box;
  }

  function paint(picture: Picture, ratio: number, needsThree: boolean) {
    const { painter } = usePainter.getState();
    if (painter) painter.canvas.hidden = !needsThree;
    if (!painter || !needsThree) return paintOnCanvas(pen!, picture);
    if (painter.canvas.parentNode !== host) host.prepend(painter.canvas);
    pen!.clearRect(0, 0, size.width, size.height);
    try {
      painter.paint(picture, ratio);
    } catch {
      losePainter(painter);
    }
  }

  function draw(now: number) {
    if (!isMounted || size.width < 1 || size.height < 1) return;
    const input = stageInput(size);
    const { run, backdrop } = input;
    const isAwaited = !run || (run.status === 'running' && run.frames.length === 0);
    // Drawing empty axes would only delay the first real picture.
    if (isAwaited && !backdrop && !pen) return;
    // An emulated GPU draws lines far more slowly than the processor does by itself.
    pen ??= canvas.getContext('2d', { willReadFrequently: isSlowDevice() })!;
    const ratio = Math.min(MOST_PIXEL_RATIO, devicePixelRatio);
    const [width, height] = [size.width, size.height].map((side) => Math.round(side * ratio));
    if (canvas.width !== width || canvas.height !== height)
      Object.assign(canvas, { width, height });
    pen.setTransform(ratio, 0, 0, ratio, 0, 0);

    const figure = figureOf(input, (wanted) => steer(wanted, now));
    const { painter, isOpening } = usePainter.getState();
    const isDraft = !painter && (isOpening || pictureInterval() > 0);
    const surfaceSize = SURFACE_SIZES[painter ? (isSlowDevice() ? 'software' : 'three') : 'canvas'];
    paint(composePicture(figure, surfaceSize, { isDraft }), ratio, figure.kind !== 'field');
    publishDrawn({
      figure,
      note: drawFigure(pen, figure),
      viewport: figure.kind === 'plane' ? figure.viewport : null,
      legend: legendOf(figure),
      painter: painter?.backend ?? 'canvas',
    });
  }

  const observer = new ResizeObserver(([{ contentRect }]) => {
    const [width, height] = [contentRect.width, contentRect.height].map(Math.round);
    size = { width, height, unit: remInPixels() / 16 };
    invalidate();
  });
  observer.observe(host);
  canvas.addEventListener('contextrestored', invalidate);
  const stops = [watchStageInput(invalidate), usePainter.subscribe(invalidate)];
  return () => {
    isMounted = false;
    observer.disconnect();
    stops.forEach((stop) => stop());
    host.replaceChildren();
  };
}
